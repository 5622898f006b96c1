package dev.quintet.core.sim;

import static dev.quintet.core.sim.Samples.AMF;
import static dev.quintet.core.sim.Samples.K;
import static dev.quintet.core.sim.Samples.OPC;
import static dev.quintet.core.sim.Samples.RAND;
import static dev.quintet.core.sim.Samples.SQN;
import static dev.quintet.core.sim.Samples.aka;
import static dev.quintet.core.sim.Samples.rand;
import static dev.quintet.core.sim.Samples.triplet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MilenageTest {
    record TestSet(
            String k,
            String rand,
            String sqn,
            String amf,
            String op,
            String opc,
            String f1,
            String f1Star,
            String f2,
            String f3,
            String f4,
            String f5,
            String f5Star) {}

    record GsmSet(String ki, String rand, String opc, String sres1, String sres2, String kc) {}

    /** TS 35.208 section 4.3, test sets 1, 3 and 4. */
    static List<TestSet> testSets() {
        return List.of(
                new TestSet(
                        "465b5ce8b199b49faa5f0a2ee238a6bc",
                        "23553cbe9637a89d218ae64dae47bf35",
                        "ff9bb4d0b607",
                        "b9b9",
                        "cdc202d5123e20f62b6d676ac72cb318",
                        "cd63cb71954a9f4e48a5994e37a02baf",
                        "4a9ffac354dfafb3",
                        "01cfaf9ec4e871e9",
                        "a54211d5e3ba50bf",
                        "b40ba9a3c58b2a05bbf0d987b21bf8cb",
                        "f769bcd751044604127672711c6d3441",
                        "aa689c648370",
                        "451e8beca43b"),
                new TestSet(
                        "fec86ba6eb707ed08905757b1bb44b8f",
                        "9f7c8d021accf4db213ccff0c7f71a6a",
                        "9d0277595ffc",
                        "725c",
                        "dbc59adcb6f9a0ef735477b7fadf8374",
                        "1006020f0a478bf6b699f15c062e42b3",
                        "9cabc3e99baf7281",
                        "95814ba2b3044324",
                        "8011c48c0c214ed2",
                        "5dbdbb2954e8f3cde665b046179a5098",
                        "59a92d3b476a0443487055cf88b2307b",
                        "33484dc2136b",
                        "deacdd848cc6"),
                new TestSet(
                        "9e5944aea94b81165c82fbf9f32db751",
                        "ce83dbc54ac0274a157c17f80d017bd6",
                        "0b604a81eca8",
                        "9e09",
                        "223014c5806694c007ca1eeef57f004f",
                        "a64a507ae1a2a98bb88eb4210135dc87",
                        "74a58220cba84c49",
                        "ac2cc74a96871837",
                        "f365cd683cd92e96",
                        "e203edb3971574f5a94b0d61b816345d",
                        "0c4524adeac041c4dd830d20854fc46b",
                        "f0b9c08ad02e",
                        "6085a86c6f63"));
    }

    /** TS 55.205, the first three test sets. */
    static List<GsmSet> gsmSets() {
        return List.of(
                new GsmSet(
                        "465b5ce8b199b49faa5f0a2ee238a6bc",
                        "23553cbe9637a89d218ae64dae47bf35",
                        "cd63cb71954a9f4e48a5994e37a02baf",
                        "46f8416a",
                        "a54211d5",
                        "eae4be823af9a08b"),
                new GsmSet(
                        "fec86ba6eb707ed08905757b1bb44b8f",
                        "9f7c8d021accf4db213ccff0c7f71a6a",
                        "1006020f0a478bf6b699f15c062e42b3",
                        "8c308a5e",
                        "8011c48c",
                        "aa01739b8caa976d"),
                new GsmSet(
                        "9e5944aea94b81165c82fbf9f32db751",
                        "ce83dbc54ac0274a157c17f80d017bd6",
                        "a64a507ae1a2a98bb88eb4210135dc87",
                        "cfbce3fe",
                        "f365cd68",
                        "9a8ec95f408cc507"));
    }

    @ParameterizedTest
    @MethodSource("testSets")
    void givesThePublishedValues(TestSet set) {
        Milenage milenage = Milenage.withOp(Secret.fromHex(set.k()), Secret.fromHex(set.op()));
        Rand rand = rand(set.rand());
        Sqn sqn = Sqn.of(Octets.fromHex(set.sqn()));
        Amf amf = new Amf(Integer.parseInt(set.amf(), 16));
        AkaKeys.Plain keys = new AkaKeys.Plain(Secret.fromHex(set.f3()), Secret.fromHex(set.f4()));
        Autn autn = new Autn(Octets.fromHex(sqn.bytes().xor(Octets.fromHex(set.f5())) + set.amf() + set.f1()));

        assertThat(milenage.opc().reveal()).hasToString(set.opc());
        assertThat(milenage.macA(rand, sqn, amf)).hasToString(set.f1());
        assertThat(milenage.macS(rand, sqn, amf)).hasToString(set.f1Star());
        assertThat(milenage.run(rand))
                .isEqualTo(new AkaAlgorithm.Output(Secret.fromHex(set.f2()), keys, Octets.fromHex(set.f5())));
        assertThat(milenage.resyncAk(rand)).hasToString(set.f5Star());
        assertThat(milenage.quintet(rand, sqn, amf)).isEqualTo(new Quintet(rand, autn, Secret.fromHex(set.f2()), keys));
    }

    @ParameterizedTest
    @MethodSource("gsmSets")
    void givesThePublishedTripletsUnderBothDerivationsWhateverTheLengthOfRes(GsmSet set) {
        Rand rand = rand(set.rand());
        for (int derivation = 1; derivation <= 2; derivation++) {
            for (int resLength = 4; resLength <= 8; resLength++) {
                AkaAlgorithm milenage = aka("k=%s opc=%s sresDerivation=%d resLength=%d"
                        .formatted(set.ki(), set.opc(), derivation, resLength));
                Triplet expected = triplet(rand, derivation == 1 ? set.sres1() : set.sres2(), set.kc());

                assertThat(milenage.triplet(rand)).isEqualTo(expected);
                assertThat(milenage.triplet(milenage.quintet(rand, SQN, AMF))).isEqualTo(expected);
            }
        }
    }

    @Test
    void shortensResFromItsEnd() {
        AkaAlgorithm milenage = aka("k=$K opc=$C resLength=5");

        assertThat(milenage.run(RAND).res().reveal()).hasToString("a54211d5e3");
        assertThat(milenage.quintet(RAND, SQN, AMF).xres().reveal()).hasToString("a54211d5e3");
    }

    /** No values are published for other constants, so this follows the formulas of TS 35.206 section 4.1. */
    @Test
    void followsTheDefinitionForRandomConstantsAndEveryRotation() throws GeneralSecurityException {
        Randomness random = Randomness.from(new Random(35206));
        Octets opc = Octets.fromHex(OPC);
        Octets temp = encrypt(RAND.bytes().xor(opc));
        Octets in1 = Octets.concat(SQN.bytes(), AMF.bytes(), SQN.bytes(), AMF.bytes());
        for (int first = 0; first < 128; first++) {
            List<Octets> c = random.next(80).split(16);
            List<Integer> r = IntStream.iterate(first, bits -> (bits + 29) % 128)
                    .limit(5)
                    .boxed()
                    .toList();
            AkaAlgorithm milenage = aka("k=$K opc=$C constants=" + commas(c) + " rotations=" + commas(r));
            List<Octets> out = new ArrayList<>();
            out.add(encrypt(temp.xor(rotate(in1.xor(opc), r.get(0))).xor(c.get(0)))
                    .xor(opc));
            for (int i = 1; i < 5; i++) {
                out.add(encrypt(rotate(temp.xor(opc), r.get(i)).xor(c.get(i))).xor(opc));
            }

            assertThat(Octets.concat(milenage.macA(RAND, SQN, AMF), milenage.macS(RAND, SQN, AMF)))
                    .isEqualTo(out.get(0));
            assertThat(milenage.run(RAND))
                    .isEqualTo(new AkaAlgorithm.Output(
                            new Secret(out.get(1).from(8)),
                            new AkaKeys.Plain(new Secret(out.get(2)), new Secret(out.get(3))),
                            out.get(1).slice(0, 6)));
            assertThat(milenage.resyncAk(RAND)).isEqualTo(out.get(4).slice(0, 6));
        }
    }

    private static String commas(List<?> values) {
        return values.stream().map(Object::toString).collect(Collectors.joining(","));
    }

    private static Octets rotate(Octets block, int bits) {
        BigInteger twice = new BigInteger(block.hex().repeat(2), 16);
        return Octets.fromHex("%064x".formatted(twice.shiftRight(128 - bits))).from(16);
    }

    private static Octets encrypt(Octets block) throws GeneralSecurityException {
        Cipher aes = Cipher.getInstance("AES/ECB/NoPadding");
        aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(Octets.fromHex(K).toArray(), "AES"));
        return Octets.copyOf(aes.doFinal(block.toArray()));
    }
}
