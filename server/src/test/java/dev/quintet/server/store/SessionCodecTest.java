package dev.quintet.server.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.Subtype;
import dev.quintet.server.TestSettings;
import dev.quintet.server.TestTraces;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Authenticator;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Event;
import dev.quintet.server.session.EapSession;
import dev.quintet.server.session.NasInfo;
import dev.quintet.server.session.Ssid;
import dev.quintet.wire.net.Addresses;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

class SessionCodecTest {
    private final Authenticator server = new Authenticator(
            TestSettings.options("eap.forward-secrecy=offered"),
            (method, kind, imsi) -> Nai.of("unused"),
            Randomness.secure());

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "released-conversations.csv", maxCharsPerColumn = 10_000)
    void aChallengeOfTheFirstReleaseEndsInAnAccept(EapMethod method, String response, String msk, String stored) {
        EapState state =
                decode(Octets.copyOf(Base64.getDecoder().decode(stored))).state();
        assertThat(state.method()).contains(method);

        Authenticator.Step step = server.on(state, new Event.Received(Octets.fromHex(response)));
        step = server.on(step.next(), new Event.Authorised());
        step = server.on(step.next(), new Event.Stored());

        assertThat(((Action.Accept) step.action()).msk()).isEqualTo(Secret.fromHex(msk));
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "released-phases.csv", delimiter = ';', maxCharsPerColumn = 10_000)
    void everyPhaseOfTheFirstReleaseGoesOnWithItsTrace(
            String name, String response, String next, String titles, String stored) throws IOException {
        EapSession session = decode(gunzip(stored));

        assertThat(server.on(session.state(), new Event.Received(Octets.fromHex(response)))
                        .action()
                        .getClass()
                        .getSimpleName())
                .isEqualTo(next);
        assertThat(TestTraces.titles(session)).containsExactly(titles.split("\\|"));
        assertThat(session.askedHlr()).isEqualTo(titles.contains("Ask for"));
        assertThat(session.faultRun().isPresent()).isEqualTo(name.equals("scenario"));
        assertThat(session.start()).isEqualTo(Instant.parse("2026-12-01T00:00:00.123Z"));
        assertThat(Addresses.format(session.nas().address())).isEqualTo("[2001:db8::7]:4000");
        assertThat(session.nas().ssid().orElseThrow().name().latin1()).isEqualTo("Staff");
    }

    /** The converter never changes, so this fails when the format changes without a new version. */
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "released-phases.csv", delimiter = ';', maxCharsPerColumn = 10_000)
    void version2StaysAsItIs(ArgumentsAccessor row) throws IOException, MalformedException {
        Octets version2 = Version1.toVersion2(gunzip(row.getString(4)));
        assertThat(SessionCodec.encode(decode(version2))).isEqualTo(version2);
        assertThat(version2.latin1()).doesNotContain("dev.quintet");
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "released-phases.csv", delimiter = ';', maxCharsPerColumn = 10_000)
    void damageIsRefusedOrReadButNeverThrown(ArgumentsAccessor row) throws IOException {
        Octets version1 = gunzip(row.getString(4));
        Random random = new Random(7);
        for (Octets whole : List.of(version1, SessionCodec.encode(decode(version1)))) {
            for (int i = 0; i < 200; i++) {
                int at = random.nextInt(whole.size());
                assertThat(SessionCodec.decode(whole.slice(0, at)).toOptional()).isEmpty();
                assertThat(SessionCodec.decode(whole.overwrite(at, Octets.of(random.nextInt(256)))))
                        .isNotNull();
            }
        }
    }

    @Test
    void aLaterVersionIsRefusedByItsNumber() {
        assertThat(SessionCodec.decode(Octets.ofNumber(3, 4)).<String>fold(session -> "read", problem -> problem))
                .isEqualTo("its format has version 3, and this release reads up to 2");
    }

    @Test
    void theFieldsThatTheFirstReleaseLackedAreKept() {
        NasInfo nas = new NasInfo(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 1),
                "ap",
                Octets.of(1),
                Octets.of(2),
                Octets.of(3),
                Ssid.of("Staff", "Aruba-Essid-Name"),
                Octets.of(4),
                Octets.of(192, 0, 2, 1),
                Octets.zeros(16));
        EapState opened = server.on(
                        EapState.NEW,
                        new Event.Received(EapPacket.response(1, EapPacket.IDENTITY, Octets.utf8("anonymous@home.test"))
                                .encode()))
                .next();
        EapState identified = server.on(
                        opened,
                        new Event.Received(MessageBuilder.response(2, EapMethod.AKA_PRIME, Subtype.AKA_IDENTITY)
                                .add(AttributeType.AT_IDENTITY.of(Octets.utf8("anonymous")))
                                .build()
                                .encode()))
                .next();

        EapSession read = decode(SessionCodec.encode(EapSession.begin(Instant.EPOCH, nas)
                .at(identified, Optional.empty())
                .askingHlr(1L << 40)));

        assertThat(read.nas()).isEqualTo(nas);
        assertThat(read.revocationNumber()).isEqualTo(1L << 40);
        assertThat(read.state().realm()).isEqualTo("home.test");
        assertThat(read.state()).usingRecursiveComparison().isEqualTo(identified);
    }

    private static EapSession decode(Octets bytes) {
        return SessionCodec.decode(bytes).orThrow(IllegalStateException::new);
    }

    private static Octets gunzip(String base64) throws IOException {
        try (InputStream in =
                new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(base64)))) {
            return Octets.copyOf(in.readAllBytes());
        }
    }
}
