package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Expect.none;
import static dev.quintet.cli.analysis.Expect.only;
import static dev.quintet.cli.analysis.Expect.withKeys;
import static dev.quintet.core.eap.EapMethod.AKA;
import static dev.quintet.core.eap.EapMethod.AKA_PRIME;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.ForwardSecrecy;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.privacy.CarrierKey;
import dev.quintet.core.sim.Credentials;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.interfaces.RSAPublicKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Temporary identities are followed from the authentication that issued them. */
class IdentitiesTest {
    private final Bench bench = new Bench();
    private final Analyser analyser = new Analyser(Expect.ALL);

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void fullThenFastTwiceThenByPseudonym(EapMethod method) {
        List<String> seen = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            if (i == 3) {
                bench.memory.forgetReauth(method);
            }
            Analysis analysis = analyser.analyse(bench.run(method).captured());

            none(analysis);
            assertThat(analysis.imsi()).contains(Bench.IMSI);
            assertThat(analysis.method()).contains(method);
            assertThat(analysis.keysByFrame())
                    .as("the challenge and the success notification, with their answers")
                    .hasSize(4);
            seen.add(analysis.kind().orElseThrow() + " "
                    + analysis.identity().flatMap(Nai::kind).orElseThrow());
        }
        assertThat(seen).containsExactly("FULL PERMANENT", "FAST REAUTH", "FAST REAUTH", "FULL PSEUDONYM");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void mistakesInAFastReauthentication(EapMethod method) {
        analyser.analyse(bench.run(method).captured());
        Recording fast = bench.run(method);
        UnaryOperator<EapPacket> spoil = Bench.spoiling(Subtype.REAUTHENTICATION);

        only(analyser.analyse(fast.changing(spoil).captured()), "mac-mismatch", "The server's AT_MAC in the re-auth");
        only(
                analyser.analyse(
                        fast.changing(packet -> packet.code() == EapPacket.Code.RESPONSE ? spoil.apply(packet) : packet)
                                .captured()),
                "mac-mismatch",
                "The peer's AT_MAC in the re-auth");
        only(analyser.analyse(fast.withMsk(Forgery::flipLastBit).captured()), "mppe-mismatch", "not the MSK");
        none(withKeys(fast), "a full authentication that the capture lacks");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void aCounterThatIsTooSmallLeadsToAFullAuthentication(EapMethod method) {
        analyser.analyse(bench.run(method).captured());
        PeerMemory kept = bench.memory.load(method);
        bench.memory.save(
                method,
                new PeerMemory(
                        kept.pseudonym(),
                        kept.reauth().map(old -> new PeerMemory.Reauth(old.identity(), old.keys(), 9))));

        Analysis analysis = analyser.analyse(bench.run(method).captured());

        none(analysis, "counter 1 too small");
        assertThat(analysis.kind()).contains(Analysis.Kind.FULL);
        assertThat(analysis.keysByFrame()).hasSize(6);
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void oneKeyServesAPseudonymFromBeforeTheCapture(EapMethod method) {
        bench.run(method);
        bench.memory.forgetReauth(method);

        Analysis analysis = withKeys(bench.run(Bench.anonymous(method)));

        none(analysis);
        assertThat(analysis.imsi()).isEmpty();
        assertThat(analysis.keysByFrame()).hasSize(4);
    }

    @Test
    void anEncryptedIdentityIsFoundOnlyThroughAKeyFile() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        CarrierKey key =
                new CarrierKey((RSAPublicKey) generator.generateKeyPair().getPublic(), "");
        Recording recording = bench.run(Bench.peer(AKA).withCarrierKey(Optional.of(key)));
        none(withKeys(recording), "identity that is encrypted");

        SubscriberKeys file = SubscriberKeys.of(Map.of(
                Bench.IMSI, new SubscriberKeys.Row(Credentials.of(Bench.KEYS).encode(), null)));
        Analysis analysis = new Analyser(new Secrets(Expect.ALL.radius(), file)).analyse(recording.captured());

        none(analysis);
        assertThat(analysis.imsi()).contains(Bench.IMSI);
        assertThat(analysis.keysByFrame()).hasSize(4);
    }

    @Test
    void forwardSecrecyHidesOnlyTheMsk() {
        bench.settings.put("eap.forward-secrecy", "required");
        for (int i = 0; i < 2; i++) {
            Analysis analysis =
                    analyser.analyse(bench.run(Bench.peer(AKA_PRIME).withForwardSecrecy(ForwardSecrecy.OFFERED))
                            .captured());

            none(analysis, "forward secrecy");
            assertThat(analysis.keysByFrame()).hasSize(4);
        }
    }

    @Test
    void onlyTheLatestIdentitiesAreRemembered() throws Exception {
        bench.run(AKA);
        MethodKeys keys = bench.state.keys().orElseThrow();
        IssuedIdentities issued = new IssuedIdentities();
        for (int i = 0; i <= IssuedIdentities.CAPACITY; i++) {
            EapPacket request = MessageBuilder.request(1, AKA, Subtype.AKA_CHALLENGE)
                    .add(AttributeType.AT_RAND.of(Octets.zeros(16)))
                    .add(AttributeType.AT_AUTN.of(Octets.zeros(16)))
                    .encrypt(keys, Octets::zeros, List.of(AttributeType.AT_NEXT_REAUTH_ID.of(Octets.utf8("4x" + i))))
                    .sign(keys, Octets.EMPTY);
            issued.learn(
                    MethodMessage.parse(request).orThrow().decrypt(keys),
                    new IssuedIdentities.Context(Optional.empty(), keys));
        }

        assertThat(issued.context(Nai.of("4x0"))).isEmpty();
        assertThat(issued.context(Nai.of("4x1@example.org"))).isPresent();
    }
}
