package dev.quintet.hlr.auc;

import static dev.quintet.hlr.TestHlr.KEYS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import dev.quintet.hlr.TestHlr;
import dev.quintet.service.database.Database;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceNumbersTest {
    private static final SqnRules RULES = new SqnRules(Sqn.DEFAULT_IND_BITS, Sqn.DEFAULT_DELTA);

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 10})
    void seqRisesForEveryVectorAndEachOrderTakesTheNextInd(int indBits) {
        Imsi imsi = TestHlr.add(Map.of("indLength", indBits));
        int width = 1 << indBits;

        assertThat(issue(imsi, 2)).containsExactly(Sqn.of(1, 1 % width, indBits), Sqn.of(2, 1 % width, indBits));
        assertThat(issue(imsi, 1)).containsExactly(Sqn.of(3, 2 % width, indBits));
        assertThat(stored(imsi)).isEqualTo(Sqn.of(3, 2 % width, indBits).toString());
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0b604a81eca8",
        "0, f1e8a523a36d",
        "0, 16f3b3f70fc2",
        "f1e8a523a36d, 20",
        "ffffffffffff, 16f3b3f70fc2"
    })
    void oneResynchronisationMendsAnHlrThatIsBehindOrTooFarAhead(String hlr, String cardSqn) throws MalformedException {
        Imsi imsi = TestHlr.add(Map.of("sqn", hlr));
        Sqn card = Sqn.parse(cardSqn).orThrow();
        issue(imsi, 1);
        Resync resync = Requests.auts(KEYS, card);

        VectorResult result = Requests.place(new VectorRequest(imsi, 1, false, Optional.of(resync)));

        assertThat(Requests.sqns(KEYS, result).get(0).seq(5)).isEqualTo(card.seq(5) + 1);
        assertThat(Requests.quintets(result).get(0).rand()).isNotEqualTo(resync.rand());
    }

    @Test
    void aReplayedAutsDoesNotMoveTheCounterBack() {
        Imsi imsi = TestHlr.add(Map.of());
        VectorRequest request = new VectorRequest(imsi, 1, false, Optional.of(Requests.auts(KEYS, Sqn.of(1000, 0, 5))));
        Requests.place(request);
        issue(imsi, 3);

        assertThat(Requests.sqns(KEYS, Requests.place(request)).get(0).seq(5)).isEqualTo(1005);
    }

    @Test
    void aWrongMacSHasItsOwnCauseAndChangesNothing() {
        Imsi imsi = TestHlr.add(Map.of("sqn", "40"));
        Resync forged = Requests.auts(Milenage.withOp(KEYS.k(), KEYS.opc()), new Sqn(0x9000));

        assertThat(Requests.place(new VectorRequest(imsi, 1, false, Optional.of(forged))))
                .isEqualTo(VectorResult.Refused.BAD_MAC_S);
        assertThat(stored(imsi)).isEqualTo("000000000040");
    }

    @Test
    void aSetSqnIsFollowedButIssuedNumbersAreSteppedOver() {
        Imsi imsi = TestHlr.add(Map.of());
        issue(imsi, 3);

        TestHlr.update(imsi, Map.of("sqn", Sqn.of(500, 0, 5).toString()));
        assertThat(issue(imsi, 1).get(0).seq(5)).isEqualTo(501);
        TestHlr.update(imsi, Map.of("sqn", "0"));
        assertThat(issue(imsi, 1).get(0).seq(5)).isEqualTo(4);
    }

    @Test
    void twoHlrsNeverIssueAnSqnOrARandTwiceWhileTheSqnIsBeingSetBack() {
        List<Imsi> imsis = List.of(TestHlr.add(Map.of()), TestHlr.add(Map.of()));
        List<CompletableFuture<VectorResult>> results = new ArrayList<>();
        try (AuthenticationCentre other = new AuthenticationCentre(
                TestHlr.bean(Database.class), TestHlr.bean(SealedCredentials.class), RULES, Randomness.secure())) {
            for (int round = 0; round < 400; round++) {
                AuthenticationCentre centre = round % 2 == 0 ? other : TestHlr.bean(AuthenticationCentre.class);
                imsis.forEach(imsi -> results.add(centre.request(Requests.of(imsi, 2))));
                if (round % 40 == 0) {
                    TestHlr.update(imsis.get(0), Map.of("sqn", "0"));
                }
            }
            results.forEach(CompletableFuture::join);
        }

        for (int which = 0; which < imsis.size(); which++) {
            List<VectorResult> own = IntStream.iterate(which, at -> at < results.size(), at -> at + imsis.size())
                    .mapToObj(at -> results.get(at).join())
                    .toList();
            assertThat(own.stream()
                            .flatMap(each -> Requests.sqns(KEYS, each).stream())
                            .map(sqn -> sqn.seq(5)))
                    .hasSize(800)
                    .doesNotHaveDuplicates();
            assertThat(own.stream()
                            .flatMap(each -> Requests.triplets(each).stream())
                            .map(Triplet::rand))
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void noRunOfJumpsAndIndLengthsRepeatsANumber() {
        Random random = new Random(33102);
        SqnCounter counter = new SqnCounter(Sqn.ZERO, List.of());
        Set<Sqn> issued = new HashSet<>();
        for (int step = 0; step < 5000; step++) {
            SqnRules rules = new SqnRules(random.nextInt(Sqn.MAX_IND_BITS + 1), Sqn.DEFAULT_DELTA);
            Sqn target = new Sqn(random.nextBoolean() ? random.nextInt(1 << 22) : Sqn.MAX - random.nextInt(1 << 22));
            counter = switch (random.nextInt(6)) {
                case 0 -> counter.resynchronise(target, rules);
                case 1 -> SqnCounter.decode(target, counter.encodeIssued());
                default -> counter;
            };
            Optional<SqnCounter> next = counter.advance(counter.nextInd(rules), rules);
            assertThat(next).isPresent();
            counter = next.get();
            assertThat(issued.add(counter.last())).as("step %d", step).isTrue();
            assertThat(counter.issued()).hasSizeLessThanOrEqualTo(SqnCounter.MAX_RANGES);
        }
    }

    @Test
    void aSubscriberWhoseNumbersAreAllIssuedIsRefused() {
        Imsi imsi = TestHlr.add(Map.of());
        TestHlr.sql()
                .update(
                        "UPDATE hlr.subscriber SET issued = '\\x000000000000ffffffffffff' WHERE imsi = ?",
                        imsi.digits());

        assertThat(Requests.place(Requests.of(imsi, 1))).isEqualTo(VectorResult.Refused.SQN_EXHAUSTED);
    }

    private static List<Sqn> issue(Imsi imsi, int count) {
        return Requests.sqns(KEYS, Requests.place(Requests.of(imsi, count)));
    }

    private static String stored(Imsi imsi) {
        return TestHlr.show(imsi).path("sqn").asString();
    }
}
