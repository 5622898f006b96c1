package dev.quintet.core.sim;

import static dev.quintet.core.sim.Samples.AMF;
import static dev.quintet.core.sim.Samples.DESCRIPTIONS;
import static dev.quintet.core.sim.Samples.K;
import static dev.quintet.core.sim.Samples.MILENAGE;
import static dev.quintet.core.sim.Samples.OPC;
import static dev.quintet.core.sim.Samples.RAND;
import static dev.quintet.core.sim.Samples.SQN;
import static dev.quintet.core.sim.Samples.credentials;
import static dev.quintet.core.sim.Samples.fields;
import static dev.quintet.core.sim.Samples.problem;
import static dev.quintet.core.sim.Samples.triplet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.crypto.Randomness;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CredentialsTest {
    static List<String> descriptions() {
        return DESCRIPTIONS;
    }

    /** No standard has values for these. They are from osmo-auc-gen 1.7.0. */
    @ParameterizedTest
    @CsvSource({
        "COMP128-1, 27c443ca, e8d311d150017400",
        "comp128_v2, f7e96810, 63760252cb4ac000",
        "comp128v3, f7e96810, 63760252cb4ac140",
        "XOR, 850a89be, 57b95ebad48e6535"
    })
    void a2gAlgorithmServesAloneOrBesideMilenage(String name, String sres, String kc) {
        Triplet expected = triplet(RAND, sres, kc);
        Credentials sharedKey = credentials("k=$K opc=$C gsmAlgorithm=" + name);

        assertThat(credentials("k=$K algorithm=" + name).triplet(RAND)).contains(expected);
        assertThat(credentials("k=$X opc=$C gsmK=$K gsmAlgorithm=" + name).triplet(RAND))
                .contains(expected);
        assertThat(sharedKey.triplet(RAND)).contains(expected);
        assertThat(sharedKey.triplet(MILENAGE.quintet(RAND, SQN, AMF))).contains(expected);
        assertThat(sharedKey.aka()).contains(MILENAGE);
    }

    @Test
    void comp128HasFreshTripletsAndNoQuintets() {
        Credentials sim = credentials("algorithm=comp128v1 k=$K");

        assertThat(sim.hasQuintets()).isFalse();
        assertThat(sim.triplets(3, Randomness.from(new Random(1))))
                .hasSize(3)
                .doesNotHaveDuplicates()
                .allSatisfy(triplet -> assertThat(sim.triplet(triplet.rand())).contains(triplet));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            k=$K opc=$C wlanK=$X wlanOp=$OP resLength=4                    | k=$X op=$OP resLength=4
            k=$K opc=$C wlanK=$X wlanOpc=$OP gsmAlgorithm=xor gsmK=$C      | k=$X opc=$OP
            algorithm=comp128v2 k=$K wlanK=$X                              | algorithm=comp128v2 k=$X
            algorithm=tuak keccakIterations=3 k=$K op=$C$C wlanK=$X$X wlanOp=$C$C | algorithm=tuak keccakIterations=3 k=$X$X op=$C$C
            """)
    void theWlanKeyTakesTheSettingsButNoneOfTheCellularKeys(String both, String wlan) {
        assertThat(credentials(both).wlan()).contains(credentials(wlan));
        assertThat(credentials(wlan).wlan()).isEmpty();
    }

    @Test
    void aGivenOpOutlastsStorageAndOtherChangesButNotANewOpc() throws MalformedException {
        Credentials given = credentials("k=$K op=$OP");
        Credentials stored = Credentials.decode(given.encodeAsGiven()).orThrow();

        assertThat(stored).isEqualTo(given);
        assertThat(stored.givenOp()).isPresent().isEqualTo(given.givenOp());
        assertThat(stored.with(Map.of("resLength", "4")).orThrow().givenOp()).isEqualTo(given.givenOp());
        assertThat(stored.with(Map.of("opc", OPC)).orThrow().givenOp()).isEmpty();
        assertThat(stored.encode()).isEqualTo(credentials("k=$K opc=$C").encode());
    }

    @Test
    void descriptionsThatMeanTheSameAreEqual() {
        Credentials verbose = credentials("Algorithm=MILENAGE Ki=" + K.toUpperCase(Locale.ROOT)
                + " OP=$OP opc= res-length=8 SRES_DERIVATION=1 rotations=64;0;32;64;96");

        assertThat(verbose)
                .isEqualTo(Credentials.of(MILENAGE))
                .hasSameHashCodeAs(credentials("k=$K opc=$C"))
                .isNotEqualTo(credentials("k=$K opc=$OP"));
        assertThat(verbose.fields())
                .containsExactly(Map.entry("algorithm", "milenage"), Map.entry("k", K), Map.entry("opc", OPC));
    }

    @ParameterizedTest
    @MethodSource("descriptions")
    void survivesTextAndStorage(String description) {
        Credentials credentials = credentials(description);

        assertThat(Credentials.parse(credentials.fields())).isEqualTo(Parsed.ok(credentials));
        assertThat(Credentials.decode(credentials.encode())).isEqualTo(Parsed.ok(credentials));
        assertThat(credentials.with(Map.of())).isEqualTo(Parsed.ok(credentials));
    }

    @ParameterizedTest
    @MethodSource("descriptions")
    void showsNoSecretUnlessAsked(String description) {
        Credentials credentials = credentials(description);

        assertThat(credentials + " " + credentials.publicFields() + credentials.aka() + credentials.gsm())
                .contains(credentials.algorithm().toString())
                .doesNotContainPattern("[0-9a-f]{8}|\\d,\\d");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            k=$K opc=$C                            | resLength=4          | k=$K opc=$C resLength=4
            k=$K opc=$C resLength=4                | res_length=          | k=$K opc=$C
            k=$K opc=$C resLength=4                | k=$X op=$OP          | k=$X op=$OP resLength=4
            k=$K opc=$X                            | op=$OP               | k=$K opc=$C
            k=$K opc=$C resLength=4                | algorithm=Milenage   | k=$K opc=$C resLength=4
            algorithm=xor k=$K                     | algorithm=           | algorithm=xor k=$K
            k=$K opc=$C                            | op= wlanOp=          | k=$K opc=$C
            k=$K opc=$C resLength=4                | algorithm=xor k=$X   | algorithm=xor k=$X
            k=$K opc=$C                            | wlanK=$X wlanOpc=$OP | k=$K opc=$C wlanK=$X wlanOpc=$OP
            k=$K opc=$C wlanK=$X wlanOpc=$OP       | wlanK=               | k=$K opc=$C
            k=$K opc=$C gsmAlgorithm=xor gsmK=$X   | gsmAlgorithm= gsmK=  | k=$K opc=$C
            algorithm=tuak k=$K opc=$C$C           | keccakIterations=1   | algorithm=tuak k=$K opc=$C$C
            algorithm=tuak k=$K op=$C$C            | keccakIterations=2 op=$C$C | algorithm=tuak k=$K op=$C$C keccakIterations=2
            triplets=$T                            | quintets=$Q          | triplets=$T quintets=$Q
            """)
    void changesOnlyWhatItIsGiven(String before, String changes, String after) {
        assertThat(credentials(before).with(fields(changes))).isEqualTo(Parsed.ok(credentials(after)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            k=$K opc=$C                                     | k=$X               | opc or op is missing
            k=$K opc=$C wlanK=$X wlanOpc=$C                 | wlanK=$OP          | wlanOpc or wlanOp is missing
            algorithm=tuak k=$K opc=$C$C                    | keccakIterations=2 | opc or op is missing
            algorithm=tuak k=$K opc=$C$C keccakIterations=2 | keccakIterations=  | opc or op is missing
            k=$K opc=$C                                     | algorithm=xor      | k is missing
            k=$K opc=$C                                     | algorithm=a5       | algorithm must be one of
            """)
    void aChangeKeepsNothingThatItOutdates(String before, String changes, String complaint) {
        assertThat(problem(credentials(before).with(fields(changes)))).startsWith(complaint);
    }
}
