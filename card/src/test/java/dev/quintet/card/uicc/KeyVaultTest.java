package dev.quintet.card.uicc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.card.apdu.EapCodings;
import dev.quintet.card.storage.CardFile;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KeyVaultTest {
    private static final String K = "000102030405060708090a0b0c0d0e0f";
    private static final Rand RAND = new Rand(Octets.fromHex(TestCard.RAND));

    static Stream<Map<String, String>> everyAlgorithm() {
        return Stream.of(
                Map.of(
                        "k",
                        K,
                        "op",
                        K,
                        "rotations",
                        "32,8,16,24,40",
                        "constants",
                        String.join(",", K, K, K, K, K),
                        "resLength",
                        "4"),
                Map.of("algorithm", "tuak", "k", K + K, "op", K + K, "resLength", "16"),
                Map.of("algorithm", "xor", "k", K),
                Map.of("algorithm", "comp128v1", "k", K),
                Map.of("algorithm", "comp128v3", "k", K),
                Map.of("k", K, "opc", K, "gsmAlgorithm", "comp128v2", "gsmK", TestCard.RAND),
                Map.of("quintets", String.join(":", TestCard.RAND, K, "01020304", K, K)));
    }

    @ParameterizedTest
    @MethodSource("everyAlgorithm")
    void aCardFromAFileAnswersAsItsAlgorithmDoes(Map<String, String> fields, @TempDir Path folder) throws Exception {
        Credentials credentials = Credentials.parse(fields).orThrow();
        Path path = folder.resolve("card");
        CardFile.create(path, CardProfile.of(TestCard.IMSI, credentials, Sqn.ZERO), false);
        try (CardFile file = CardFile.open(path)) {
            assertThat(file.memory().readCredentials()).isEqualTo(credentials);
        }
        TestCard card =
                new TestCard(credentials, Map.of(), Randomness.secure()).expect(TestCard.SELECT_USIM + " = 9000");
        assertThat(card.fetch("008800801110" + TestCard.RAND))
                .startsWith(
                        "04" + credentials.triplet(RAND).orElseThrow().sres().reveal());
        Optional<Quintet> quintet = credentials
                .aka()
                .map(aka -> aka.quintet(RAND, new Sqn(32), Amf.DEFAULT))
                .or(() -> credentials.fixed().quintets().stream().findFirst());
        assertThat(card.fetch("008800812210" + TestCard.RAND + "10"
                        + quintet.map(vector -> vector.autn().bytes().hex()).orElse(K)))
                .startsWith(quintet.map(
                                vector -> "db" + TestCard.counted(vector.xres().reveal()))
                        .orElse("9864"));
    }

    @Test
    void anIndependentWlanKeyHasItsOwnVectorsAndSequenceNumbers() throws MalformedException {
        Credentials credentials = Credentials.of(TestCard.KEYS)
                .with(Map.of("wlanK", K, "wlanOpc", K))
                .orThrow();
        AkaAlgorithm wlan = credentials.wlan().orElseThrow().aka().orElseThrow();
        TestCard card = new TestCard(credentials, Map.of(), Randomness.secure());
        assertThat(askUsim(card, wlan)).isEqualTo("9862");
        assertThat(askUsim(card, TestCard.KEYS)).startsWith("db");
        assertThat(askEapClient(card, TestCard.KEYS)).isEqualTo(Subtype.AUTHENTICATION_REJECT);
        assertThat(askEapClient(card, wlan)).isEqualTo(Subtype.AKA_CHALLENGE);
        assertThat(askEapClient(card, wlan)).isEqualTo(Subtype.SYNCHRONIZATION_FAILURE);
    }

    @Test
    void aSharedKeySharesItsSequenceNumbers() throws MalformedException {
        TestCard card = new TestCard();
        assertThat(askEapClient(card, TestCard.KEYS)).isEqualTo(Subtype.AKA_CHALLENGE);
        assertThat(askUsim(card, TestCard.KEYS)).startsWith("dc");
    }

    private static String askUsim(TestCard card, AkaAlgorithm network) {
        return card.expect(TestCard.SELECT_USIM + " = 9000")
                .fetch("008800812210" + TestCard.RAND + "10"
                        + network.quintet(RAND, new Sqn(32), Amf.DEFAULT).autn().bytes());
    }

    private static Subtype askEapClient(TestCard card, AkaAlgorithm network) throws MalformedException {
        Nai identity = Nai.permanent(EapMethod.AKA, TestCard.IMSI, TestCard.IMSI.realm(2));
        EapPacket challenge = MessageBuilder.request(1, EapMethod.AKA, Subtype.AKA_CHALLENGE)
                .add(AttributeType.AT_RAND.of(RAND.bytes()))
                .add(AttributeType.AT_AUTN.of(
                        network.quintet(RAND, new Sqn(32), Amf.DEFAULT).autn().bytes()))
                .sign(KeySchedule.aka(identity, network.run(RAND).keys()).method(), Octets.EMPTY);
        card.expect("00a4040c10" + EapCodings.AID + " = 9000\n00a4000c026d35 = 9000");
        return MethodMessage.parse(
                        EapPacket.parse(Octets.fromHex(card.fetch("00881781" + TestCard.counted(challenge.encode()))))
                                .orThrow())
                .orThrow()
                .subtype();
    }
}
