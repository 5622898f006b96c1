package dev.quintet.core.sim;

import static dev.quintet.core.sim.Samples.AMF;
import static dev.quintet.core.sim.Samples.MILENAGE;
import static dev.quintet.core.sim.Samples.RAND;
import static dev.quintet.core.sim.Samples.SQN;
import static dev.quintet.core.sim.Samples.credentials;
import static dev.quintet.core.sim.Samples.fields;
import static dev.quintet.core.sim.Samples.problem;
import static dev.quintet.core.sim.Samples.rand;
import static dev.quintet.core.sim.Samples.triplet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.crypto.Randomness;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FixedVectorsTest {
    private static final Triplet TRIPLET = triplet(rand("10".repeat(16)), "d1d2d3d4", "a0a1a2a3a4a5a6a7");
    private static final Quintet QUINTET = MILENAGE.quintet(RAND, SQN, AMF);

    private final Randomness random = Randomness.from(new Random(4));

    @Test
    void takesATripletsPartsInAnyOrder() {
        Credentials credentials = credentials(
                "triplets=a0a1a2a3a4a5a6a7:d1d2d3d4:" + TRIPLET.rand().bytes());

        assertThat(credentials).isEqualTo(credentials("algorithm=fixed triplets=$T"));
        assertThat(credentials.triplets(3, random)).containsExactly(TRIPLET);
        assertThat(credentials.triplet(TRIPLET.rand())).contains(TRIPLET);
        assertThat(credentials.triplet(RAND)).isEmpty();
        assertThat(credentials.hasQuintets()).isFalse();
    }

    @Test
    void aCardAnswersOnlyTheRecordedRandWithTheRecordedAutn() {
        FixedVectors vectors = credentials("quintets=$Q").fixed();

        assertThat(vectors.answer(RAND, QUINTET.autn()))
                .isEqualTo(new SimCard.AkaAnswer.Accepted(
                        QUINTET.xres(), MILENAGE.run(RAND).keys()));
        assertThat(vectors.answer(TRIPLET.rand(), QUINTET.autn())).isEqualTo(new SimCard.AkaAnswer.MacFailure());
        assertThat(vectors.answer(RAND, MILENAGE.quintet(RAND, Sqn.ZERO, AMF).autn()))
                .isEqualTo(new SimCard.AkaAnswer.MacFailure());
    }

    @Test
    void quintetsAloneServeEapSimByConversion() {
        Credentials credentials = credentials("quintets=$Q");

        assertThat(credentials.hasQuintets()).isTrue();
        assertThat(credentials.triplets(3, random)).containsExactly(MILENAGE.triplet(RAND));
        assertThat(credentials.triplet(QUINTET)).contains(MILENAGE.triplet(RAND));
    }

    @Test
    void withBothListsTheHlrHandsOutTheGivenTripletsAndTheCardKnowsConvertedOnesToo() {
        Credentials credentials = credentials("quintets=$Q triplets=$T");

        assertThat(credentials.triplets(3, random)).containsExactly(TRIPLET);
        assertThat(credentials.triplet(QUINTET)).isEmpty();
        assertThat(credentials.triplet(RAND)).contains(MILENAGE.triplet(RAND));
    }

    @Test
    void picksForAkaPrimeOnlyQuintetsWithTheSeparationBit() {
        FixedVectors vectors = credentials("quintets=$Q," + quintets(1)).fixed();

        assertThat(vectors.pickQuintets(5, false, random)).hasSize(2);
        assertThat(vectors.pickQuintets(5, true, random)).containsExactly(QUINTET);
        assertThat(credentials("quintets=" + quintets(2)).fixed().pickQuintets(5, true, random))
                .isEmpty();
    }

    @Test
    void picksDifferentTripletsAndInTimeAllOfThem() {
        Credentials credentials = credentials("quintets=" + quintets(7));
        Set<Triplet> seen = new HashSet<>();
        for (int i = 0; i < 50; i++) {
            List<Triplet> picked = credentials.triplets(3, random);
            assertThat(picked).hasSize(3).doesNotHaveDuplicates();
            seen.addAll(picked);
        }
        assertThat(seen).hasSize(7);
    }

    @Test
    void holdsTheLongestListAndNoLongerOne() {
        Credentials longest = credentials("quintets=" + quintets(FixedVectors.MAX));

        assertThat(longest.fixed().quintets()).hasSize(256);
        assertThat(Credentials.decode(longest.encode())).isEqualTo(Parsed.ok(longest));
        assertThat(problem(Credentials.parse(fields("quintets=" + quintets(FixedVectors.MAX + 1)))))
                .isEqualTo("quintets must have 1 to 256 entries, not 257");
    }

    /** With the longest RES, and an AMF of 0. */
    private static String quintets(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "%032x:%032x:$X:$K:$C".formatted(i, i))
                .collect(Collectors.joining(","));
    }
}
