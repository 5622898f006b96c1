package dev.quintet.server.eap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.core.privacy.CarrierKey;
import dev.quintet.core.privacy.EncryptedIdentity;
import dev.quintet.core.privacy.Oaep;
import dev.quintet.server.TestCard;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.interfaces.RSAPublicKey;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EncryptedImsiTest {
    private static final String[] STRICT = {"privacy.require-encryption=true", "privacy.key-file=unread"};
    private static KeyPair pair;

    private final Bench bench = new Bench(STRICT);

    @BeforeAll
    static void makeKey() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        pair = generator.generateKeyPair();
    }

    @BeforeEach
    void giveTheServerItsKey() {
        bench.decryption = identity -> new Event.Decrypted(new Nai(Oaep.decrypt(
                        pair.getPrivate(),
                        EncryptedIdentity.parse(identity)
                                .toOptional()
                                .orElseThrow()
                                .ciphertext())
                .orElseThrow()));
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void theImsiNeverTravelsAndTemporaryIdentitiesFollow(EapMethod method) {
        Bench.Run first = bench.run(peer(method)).accepted();
        Bench.Run fast = bench.run(peer(method)).accepted();
        bench.identities.clear();
        Bench.Run forgotten = bench.run(peer(method)).accepted();

        assertThat(first.responses().get(0).data().latin1())
                .isEqualTo(method.prefix(IdentityKind.PERMANENT) + "anonymous@" + TestCard.REALM);
        assertThat(first.state().identity()).isEqualTo(peer(method).permanent(method));
        assertThat(fast.state().isFast()).isTrue();
        assertThat(forgotten.identityRequests()).endsWith("AT_PERMANENT_ID_REQ");
        assertThat(Stream.of(first, fast, forgotten).flatMap(run -> run.responses().stream()))
                .noneMatch(response -> response.data().latin1().contains(TestCard.IMSI.digits()));
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void aClearImsiIsRefusedInsideAndOutsideBeforeTheHlrIsAsked(EapMethod method) {
        bench.run(TestCard.peer(method).withIdentities(Optional.empty(), Optional.of(Nai.of("anonymous"))))
                .rejected(Cause.CLEAR_IMSI);
        bench.run(peer(method)
                        .withIdentities(
                                Optional.empty(), Optional.of(peer(method).permanent(method))))
                .rejected(Cause.CLEAR_IMSI);
        bench.run(peer(method).withIdentities(Optional.empty(), Optional.of(Nai.of("262010000000001"))))
                .rejected(Cause.CLEAR_IMSI);
        assertThat(bench.hlr.asked).isEmpty();
    }

    @Test
    void aRetiredKeyReachesThePeerAs16385() {
        bench.decryption = identity -> new Event.CallFailed(Cause.RETIRED_KEY.because("retired"));
        Bench.Run run = bench.run(peer(EapMethod.AKA));

        run.rejected(Cause.RETIRED_KEY);
        assertThat(((PeerStep.Failed) run.peer()).failure().explanation())
                .contains("16385 (certificate replacement required)");
    }

    @Test
    void base64IsNeverReadAsADecoratedName() {
        Nai identity = Nai.of("\0AAAA/0001010000000001");
        assertThat(identity.imsi()).isEmpty();
        assertThat(identity.method()).isEmpty();
        assertThat(identity.isDecorated()).isFalse();
    }

    /** RFC 4186 section 10.4. */
    @Test
    void allStartRoundsCarryOneNonce() {
        bench.run(peer(EapMethod.SIM)).accepted();
        bench.identities.clear();
        List<Octets> nonces = bench.run(peer(EapMethod.SIM)).accepted().responses().stream()
                .flatMap(packet -> MethodMessage.parse(packet).toOptional().stream())
                .flatMap(message -> message.attributes().find(AttributeType.AT_NONCE_MT).stream())
                .toList();
        assertThat(nonces).hasSize(2).containsOnly(nonces.get(0));
    }

    private static PeerSettings peer(EapMethod method) {
        return TestCard.peer(method)
                .withCarrierKey(Optional.of(new CarrierKey((RSAPublicKey) pair.getPublic(), "Key=1")));
    }
}
