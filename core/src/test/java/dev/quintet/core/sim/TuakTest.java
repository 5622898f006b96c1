package dev.quintet.core.sim;

import static dev.quintet.core.sim.Samples.aka;
import static dev.quintet.core.sim.Samples.credentials;
import static dev.quintet.core.sim.Samples.rand;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TuakTest {
    record TestSet(
            String k,
            String rand,
            String sqn,
            String amf,
            String top,
            int iterations,
            String topc,
            String f1,
            String f1Star,
            String f2,
            String f3,
            String f4,
            String f5,
            String f5Star) {}

    /** TS 35.233, test sets 1, 3, 4 and 6: between them every size of every value, and a second iteration. */
    static List<TestSet> testSets() {
        return List.of(
                new TestSet(
                        "abababababababababababababababab",
                        "42424242424242424242424242424242",
                        "111111111111",
                        "ffff",
                        "5555555555555555555555555555555555555555555555555555555555555555",
                        1,
                        "bd04d9530e87513c5d837ac2ad954623a8e2330c115305a73eb45d1f40cccbff",
                        "f9a54e6aeaa8618d",
                        "e94b4dc6c7297df3",
                        "657acd64",
                        "d71a1e5c6caffe986a26f783e5c78be1",
                        "be849fa2564f869aecee6f62d4337e72",
                        "719f1e9b9054",
                        "e7af6b3d0e38"),
                new TestSet(
                        "fffefdfcfbfaf9f8f7f6f5f4f3f2f1f0efeeedecebeae9e8e7e6e5e4e3e2e1e0",
                        "0123456789abcdef0123456789abcdef",
                        "0123456789ab",
                        "abcd",
                        "808182838485868788898a8b8c8d8e8f909192939495969798999a9b9c9d9e9f",
                        1,
                        "305425427e18c503c8a4b294ea72c95d0c36c6c6b29d0c65de5974d5977f8524",
                        "d97b75a1776065271b1e212bc3b1bf173f438b21e6c64a55a96c372e085e5cc5",
                        "427bbf07c6e3a86c54f8c5216499f3909a6fd4a164c9fe235b1550258111b821",
                        "07021c73e7635c7d",
                        "4d59ac796834eb85d11fa148a5058c3c",
                        "126d47500136fdc5ddfd14f19ebf16749ce4b6435323fbb5715a3a796a6082bd",
                        "1d6622c4e59a",
                        "f84eb338848c"),
                new TestSet(
                        "b8da837a50652d6ac7c97da14f6acc61",
                        "6887e55425a966bd86c9661a5fa72be8",
                        "0dea2ee2c5af",
                        "df1e",
                        "0952be13556c32ebc58195d9dd930493e12a9003669988ffde5fa1f0fe35cc01",
                        1,
                        "2bc16eb657a68e1f446f08f57c0efb1d493527a2e652ce281eb6ca0e4487760a",
                        "749214087958dd8f58bfcdf869d8ae3f",
                        "619e865afe80e382aee13063f9dfb56d",
                        "4041ce438e3e38e8aa96562eed83ac43",
                        "3e3bc01bea0cd914c4c2c83ce2d92757",
                        "666a8e6f577b1aa77b7fd53cebb8a3d6",
                        "1f880d005119",
                        "45e617d77fe5"),
                new TestSet(
                        "1574ca56881d05c189c82880f789c9cd4244955f4426aa2b69c29f15770e5aa5",
                        "c570aac68cde651fb1e3088322498bef",
                        "c89bb71f3a41",
                        "297d",
                        "e59f6eb10ea406813f4991b0b9e02f181edf4c7e17b480f66d34da35ee88c95e",
                        2,
                        "b04a66f26c62fcd6c82de22a179ab65506ecf47f56245cd149966cfa9cec7a51",
                        "90d2289ed1ca1c3dbc2247bb480d431ac71d2e4a7677f6e997cfddb0cbad88b7",
                        "427355dbac30e825063aba61b556e87583abac638e3ab01c4c884ad9d458dc2f",
                        "d67e6e64590d22eecba7324afa4af4460c93f01b24506d6e12047d789a94c867",
                        "ede57edfc57cdffe1aae75066a1b7479bbc3837438e88d37a801cccc9f972b89",
                        "48ed9299126e5057402fe01f9201cf25249f9c5c0ed2afcf084755daff1d3999",
                        "6aae8d18c448",
                        "8c5f33b61f4e"));
    }

    @ParameterizedTest
    @MethodSource("testSets")
    void theFunctionsGiveThePublishedValuesAtEverySize(TestSet set) {
        Secret k = Secret.fromHex(set.k());
        Secret topc = TuakFunctions.deriveTopc(k, Secret.fromHex(set.top()), set.iterations());
        TuakFunctions tuak = new TuakFunctions(k, topc, set.iterations());
        Rand rand = rand(set.rand());
        Sqn sqn = Sqn.of(Octets.fromHex(set.sqn()));
        Amf amf = new Amf(Integer.parseInt(set.amf(), 16));

        assertThat(topc.reveal()).hasToString(set.topc());
        assertThat(tuak.f1(rand, sqn, amf, size(set.f1()))).hasToString(set.f1());
        assertThat(tuak.f1Star(rand, sqn, amf, size(set.f1Star()))).hasToString(set.f1Star());
        assertThat(tuak.f2ToF5(rand, size(set.f2()), size(set.f3()), size(set.f4())))
                .isEqualTo(new TuakFunctions.Results(
                        Secret.fromHex(set.f2()),
                        Secret.fromHex(set.f3()),
                        Secret.fromHex(set.f4()),
                        Octets.fromHex(set.f5())));
        assertThat(tuak.f5Star(rand)).hasToString(set.f5Star());
    }

    @ParameterizedTest
    @MethodSource("testSets")
    void credentialsPassOnTheKeyTheIterationsAndTheLengthOfRes(TestSet set) {
        Credentials credentials = credentials("algorithm=tuak k=%s top=%s keccakIterations=%d resLength=%d"
                .formatted(set.k(), set.top(), set.iterations(), Math.min(size(set.f2()), 16)));
        AkaAlgorithm tuak = credentials.aka().orElseThrow();

        assertThat(credentials.fields()).containsEntry("opc", set.topc());
        assertThat(tuak.resyncAk(rand(set.rand()))).hasToString(set.f5Star());
        assertThat(tuak.run(rand(set.rand())).res().reveal().size()).isEqualTo(Math.min(size(set.f2()), 16));
    }

    /** Test set 1 is the only one whose sizes all fit into EAP-AKA. */
    @Test
    void aSubscriberGetsThePublishedQuintet() {
        TestSet set = testSets().get(0);
        AkaAlgorithm tuak = aka("algorithm=tuak resLength=4 k=" + set.k() + " topc=" + set.topc());
        Rand rand = rand(set.rand());
        Sqn sqn = Sqn.of(Octets.fromHex(set.sqn()));

        assertThat(tuak.quintet(rand, sqn, new Amf(0xffff)))
                .isEqualTo(new Quintet(
                        rand,
                        new Autn(Octets.fromHex(sqn.bytes().xor(Octets.fromHex(set.f5())) + set.amf() + set.f1())),
                        Secret.fromHex(set.f2()),
                        new AkaKeys.Plain(Secret.fromHex(set.f3()), Secret.fromHex(set.f4()))));
        assertThat(tuak.macS(rand, sqn, new Amf(0xffff))).hasToString(set.f1Star());
    }

    private static int size(String hex) {
        return hex.length() / 2;
    }
}
