package dev.quintet.wire.diameter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DiameterCodecTest {
    private static final Rand RAND = new Rand(Octets.fromHex("81e92b6c0ee0e12ebceba8d92a99dfa5"));

    /** RFC 9048 appendix D, case 1. */
    private static final Quintet QUINTET = new Quintet(
            RAND,
            new Autn(Octets.fromHex("bb52e91c747ac3ab2a5c23d15ee351d5")),
            Secret.fromHex("28d7b0f2a2ec3de5"),
            new AkaKeys.Plain(
                    Secret.fromHex("5349fbe098649f948f5d2e973a81c00f"),
                    Secret.fromHex("9744871ad32bf9bbd1dd5ce54e3e2e5a")));

    private static final MultimediaAuth AKA = new MultimediaAuth(Wire.IMSI, 2, Octets.EMPTY, Optional.empty());
    private static final MultimediaAuth PRIME = new MultimediaAuth(
            Wire.IMSI, 1, Octets.utf8("WLAN"), Optional.of(new Resync(RAND, new Auts(Octets.zeros(14)))));

    @Test
    void laysOutTheHeaderAndPadsAvps() {
        DiameterMessage message = new DiameterMessage(
                0xc0,
                303,
                Swx.APPLICATION,
                1,
                -2,
                new Avps(List.of(AvpType.USER_NAME.of("12345"), AvpType.ANID.of("WLAN"))));

        assertThat(message.encode().hex())
                .isEqualTo("01000034c000012f0100003100000001fffffffe" + "000000014000000d3132333435000000"
                        + "000005e0c0000010000028af574c414e");
        assertThat(DiameterMessage.parse(message.encode())).isEqualTo(Parsed.ok(message));
    }

    @Test
    void anAkaPrimeAnswerHoldsKeysThatAreBoundOnce() throws AvpException {
        Quintet read =
                PRIME.quintets(new Avps(PRIME.answer(List.of(QUINTET)).avps())).get(0);

        assertThat(read.keys())
                .isEqualTo(new AkaKeys.Bound(
                        Secret.fromHex("0093962d0dd84aa5684b045c9edffa04"),
                        Secret.fromHex("ccfc230ca74fcc96c0a5d61164f5a76c"),
                        Octets.utf8("WLAN")));
    }

    @Test
    void plainKeysServeAkaPrimeButBoundKeysDoNotServeAka() throws AvpException {
        assertThat(PRIME.quintets(new Avps(AKA.answer(List.of(QUINTET)).avps())))
                .containsExactly(QUINTET);
        assertThatThrownBy(() ->
                        AKA.quintets(new Avps(PRIME.answer(List.of(QUINTET)).avps())))
                .hasMessage("SIP-AUTHENTICATION-SCHEME is not EAP-AKA");
    }

    @Test
    void quintetsComeInTheOrderOfTheirNumbers() throws AvpException {
        Quintet second = new Quintet(new Rand(Octets.zeros(16)), QUINTET.autn(), QUINTET.xres(), QUINTET.keys());
        List<Avp> avps = new ArrayList<>(AKA.answer(List.of(QUINTET, second)).avps());
        Collections.reverse(avps);

        assertThat(AKA.quintets(new Avps(avps))).containsExactly(QUINTET, second);
    }

    @Test
    void refusesAnotherSubscribersVectors() {
        MultimediaAuth other = new MultimediaAuth(new Imsi("001010000000002"), 1, Octets.EMPTY, Optional.empty());

        assertThatThrownBy(() ->
                        AKA.quintets(new Avps(other.answer(List.of(QUINTET)).avps())))
                .hasMessageContaining("another subscriber");
    }

    @Test
    void ratTypeHasNoMandatoryBit() {
        assertThat(new Avps(AKA.request()).encode().hex()).contains("0000040880000010000028af00000000");
    }

    @Test
    void everyAnswerToMarAndSarNamesTheUserOnce() {
        LocalNode aaa = Wire.local(Wire.AAA, Wire.LONG);
        DiameterMessage mar = aaa.swxRequest(Swx.MULTIMEDIA_AUTH, AKA.request());
        DiameterMessage sar = aaa.swxRequest(Swx.SERVER_ASSIGNMENT, Swx.assignment(Wire.IMSI, Swx.REGISTRATION));

        assertThat(List.of(
                        mar.answer(Wire.HSS, AKA.answer(List.of(QUINTET))),
                        mar.answer(Wire.HSS, Response.of(Result.USER_UNKNOWN)),
                        sar.answer(Wire.HSS, Response.of(Result.AUTHORIZATION_REJECTED))))
                .map(answer -> answer.avps().all(AvpType.USER_NAME))
                .containsOnly(List.of(Swx.user(Wire.IMSI)));
    }

    @Test
    void theExampleOfAMissingGroupIsAnEmptyGroup() {
        assertThatThrownBy(() -> MultimediaAuth.read(new Avps(List.of(Swx.user(Wire.IMSI)))))
                .isInstanceOfSatisfying(
                        AvpException.class,
                        e -> assertThat(e.response().avps())
                                .contains(AvpType.FAILED_AVP.group(AvpType.SIP_AUTH_DATA_ITEM.group())));
    }

    @Test
    void aSuccessDoesNotHideARefusal() throws AvpException {
        assertThat(Result.of(new Avps(List.of(Result.SUCCESS.avp(), Result.NO_NON_3GPP_SUBSCRIPTION.avp()))))
                .isEqualTo(Result.NO_NON_3GPP_SUBSCRIPTION);
        assertThat(Result.of(new Avps(List.of(Result.TOO_BUSY.avp(), Result.USER_UNKNOWN.avp()))))
                .isEqualTo(Result.TOO_BUSY);
        assertThat(Result.of(new Avps(List.of(Result.SUCCESS.avp(), new Result(2001, true).avp()))))
                .isEqualTo(Result.SUCCESS);
    }

    @Test
    void readsTheRequestsThatItWrites() throws AvpException {
        assertThat(MultimediaAuth.read(new Avps(AKA.request()))).contains(AKA);
        assertThat(MultimediaAuth.read(new Avps(PRIME.request()))).contains(PRIME);
    }

    @Test
    void damagedBytesAreReadOrRefusedWithAReason() {
        Random random = new Random(3868);
        DiameterMessage request = Wire.local(Wire.AAA, Wire.LONG).swxRequest(Swx.MULTIMEDIA_AUTH, PRIME.request());
        List<Octets> samples = List.of(
                request.encode(),
                request.answer(Wire.HSS, PRIME.answer(List.of(QUINTET))).encode());
        Set<String> outcomes = new HashSet<>();
        for (int i = 0; i < 20_000; i++) {
            Octets bytes = samples.get(i % 2);
            bytes = bytes.overwrite(random.nextInt(bytes.size()), Octets.of(random.nextInt(256)));
            outcomes.add(DiameterMessage.parse(
                            random.nextInt(4) > 0 ? bytes : bytes.slice(0, random.nextInt(20, bytes.size())))
                    .fold(DiameterCodecTest::outcome, problem -> "malformed"));
        }
        assertThat(outcomes).containsExactlyInAnyOrder("read", "malformed", "5001", "5004", "5005", "5014");
    }

    private static String outcome(DiameterMessage message) {
        assertThat(DiameterMessage.parse(message.encode())).isEqualTo(Parsed.ok(message));
        try {
            message.avps().requireKnown();
            Capabilities.of(message.avps());
            if (message.isRequest()) {
                MultimediaAuth.read(message.avps());
            } else {
                Result.of(message.avps());
                PRIME.quintets(message.avps());
            }
            return "read";
        } catch (AvpException e) {
            return Integer.toString(e.response().result().code());
        }
    }
}
