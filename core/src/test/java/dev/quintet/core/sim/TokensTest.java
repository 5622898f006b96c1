package dev.quintet.core.sim;

import static dev.quintet.core.sim.Samples.AMF;
import static dev.quintet.core.sim.Samples.MILENAGE;
import static dev.quintet.core.sim.Samples.RAND;
import static dev.quintet.core.sim.Samples.SQN;
import static dev.quintet.core.sim.Samples.aka;
import static dev.quintet.core.sim.Samples.credentials;
import static dev.quintet.core.sim.Samples.triplet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What TS 33.102 builds on any algorithm: AUTN, AUTS and the conversion to triplets. */
class TokensTest {
    /** Its first six bytes are SQN xor f5* of TS 35.208 test set 1. osmo-auc-gen accepts the whole. */
    @Test
    void autsConcealsTheSqnWithF5StarAndSignsItWithAnAmfOfZero() {
        assertThat(MILENAGE.auts(RAND, SQN).bytes()).hasToString("ba853f3c123ccf44e93596e355c6");
    }

    @ParameterizedTest
    @ValueSource(strings = {"k=$K opc=$C", "algorithm=tuak k=$K$X opc=$C$C", "algorithm=xor k=$K"})
    void aTokenGivesItsSqnBackUnlessAnyBitOfItIsChanged(String description) {
        AkaAlgorithm algorithm = aka(description);
        Autn autn = algorithm.quintet(RAND, SQN, AMF).autn();
        Auts auts = algorithm.auts(RAND, SQN);

        assertThat(algorithm.verify(RAND, autn)).contains(SQN);
        assertThat(algorithm.verify(new Resync(RAND, auts))).contains(SQN);
        assertThat(flips(autn.bytes()))
                .allMatch(bytes -> algorithm.verify(RAND, new Autn(bytes)).isEmpty());
        assertThat(flips(auts.bytes()))
                .allMatch(bytes ->
                        algorithm.verify(new Resync(RAND, new Auts(bytes))).isEmpty());
    }

    /** The first row is test set 1 of TS 55.205. The others pad RES with zeros, as c2 says. */
    @ParameterizedTest
    @CsvSource({
        "a54211d5e3ba50bf, 46f8416a",
        "a54211d5, a54211d5",
        "a54211d5e3, 464211d5",
        "01000000002000000000030000000004, 01200304"
    })
    void c2AndC3FoldResAndTheKeys(String res, String sres) {
        assertThat(Triplet.convert(RAND, Secret.fromHex(res), MILENAGE.run(RAND).keys()))
                .isEqualTo(triplet(RAND, sres, "eae4be823af9a08b"));
    }

    /** The table of docs/algorithms.md. */
    @ParameterizedTest
    @CsvSource({
        "k=$K opc=$C, true",
        "k=$K opc=$C resLength=4, false",
        "k=$K opc=$C resLength=7, false",
        "k=$K opc=$C sresDerivation=2, false",
        "k=$K opc=$C sresDerivation=2 resLength=5, false",
        "k=$K opc=$C sresDerivation=2 resLength=4, true",
        "k=$K opc=$C gsmAlgorithm=comp128v3, false",
        "algorithm=tuak k=$K opc=$C$C resLength=4, true",
        "algorithm=xor k=$K resLength=5, true"
    })
    void aConvertedQuintetIsTheCardsTripletOnlyUnderSomeSettings(String description, boolean same) {
        Credentials credentials = credentials(description);
        Quintet quintet = credentials.aka().orElseThrow().quintet(RAND, SQN, AMF);
        Triplet converted = Triplet.convert(RAND, quintet.xres(), (AkaKeys.Plain) quintet.keys());

        assertThat(credentials.triplet(RAND).orElseThrow().equals(converted)).isEqualTo(same);
        assertThat(credentials.triplet(quintet)).isEqualTo(credentials.triplet(RAND));
    }

    private static List<Octets> flips(Octets token) {
        return IntStream.range(0, 8 * token.size())
                .mapToObj(bit -> token.overwrite(bit / 8, Octets.of(token.u8(bit / 8) ^ (1 << (bit % 8)))))
                .toList();
    }
}
