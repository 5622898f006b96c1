package dev.quintet.hlr.auc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.hlr.TestHlr;
import dev.quintet.service.database.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastPathIssuerTest {
    private static final SqnRules RULES = new SqnRules(Sqn.DEFAULT_IND_BITS, Sqn.DEFAULT_DELTA);
    private static final String WLAN_KEY = "000102030405060708090a0b0c0d0e0f";

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 10})
    void theStatementAdvancesACounterAsTheCodeWouldOrLeavesItAlone(int indBits) throws SQLException {
        SqnRules rules = new SqnRules(indBits, Sqn.DEFAULT_DELTA);
        Random random = new Random(indBits);
        Imsi imsi = TestHlr.add(Map.of());
        int served = 0;
        for (int trial = 0; trial < 300; trial++) {
            SqnCounter before = anyCounter(random, rules);
            TestHlr.sql()
                    .update(
                            "UPDATE hlr.subscriber SET sqn = ?, issued = ? WHERE imsi = ?",
                            before.last().value(),
                            before.encodeIssued().toArray(),
                            imsi.digits());
            VectorRequest request = Requests.of(imsi, 1 + random.nextInt(5));

            VectorResult result = issue(rules, request).get(imsi);

            VectorMaker.Made expected = new VectorMaker(
                            Credentials.of(TestHlr.KEYS), Amf.DEFAULT, rules, Randomness.secure())
                    .issue(request, before);
            assertThat(stored(imsi)).as("after %s", before).isEqualTo(result == null ? before : expected.counter());
            if (result != null) {
                assertThat(Requests.sqns(TestHlr.KEYS, result))
                        .isEqualTo(Requests.sqns(TestHlr.KEYS, expected.result()));
                served++;
            }
        }
        assertThat(served).isBetween(100, 280);
    }

    @Test
    void anUnusualSubscriberOrOrderIsLeftAlone() throws SQLException {
        Imsi usual = TestHlr.add(Map.of());
        Imsi twice = TestHlr.add(Map.of());
        Imsi rekeyed = TestHlr.add(Map.of());
        TestHlr.update(rekeyed, Map.of("wlanK", WLAN_KEY, "wlanOpc", WLAN_KEY));
        List<VectorRequest> unusual = List.of(
                Requests.of(twice, 1),
                Requests.of(twice, 1),
                Requests.of(rekeyed, 1),
                Requests.of(TestHlr.add(Map.of("wlanK", WLAN_KEY, "wlanOpc", WLAN_KEY)), 1),
                Requests.of(TestHlr.add(Map.of("algorithm", "comp128v1", "k", WLAN_KEY)), 1),
                Requests.of(TestHlr.add(Map.of("barred", true)), 1),
                Requests.of(TestHlr.add(Map.of("non3gppAccess", false)), 1),
                Requests.of(TestHlr.add(Map.of("indLength", 4)), 1),
                new VectorRequest(
                        TestHlr.add(Map.of()), 1, false, Optional.of(Requests.auts(TestHlr.KEYS, new Sqn(0x900)))));

        assertThat(issue(
                        RULES,
                        Stream.concat(unusual.stream(), Stream.of(Requests.of(usual, 1)))
                                .toArray(VectorRequest[]::new)))
                .containsOnlyKeys(usual);
        assertThat(unusual)
                .allSatisfy(request -> assertThat(stored(request.imsi()).last()).isEqualTo(Sqn.ZERO));
    }

    @Test
    void aRowFromBeforeTheMarkLearnsItAtItsNextVector() throws SQLException {
        Imsi imsi = TestHlr.add(Map.of());
        TestHlr.sql().update("UPDATE hlr.subscriber SET single_counter = DEFAULT WHERE imsi = ?", imsi.digits());
        assertThat(issue(RULES, Requests.of(imsi, 1))).isEmpty();

        assertThat(Requests.sqns(TestHlr.KEYS, Requests.place(Requests.of(imsi, 1))))
                .containsExactly(Sqn.of(1, 1, 5));
        assertThat(Requests.sqns(
                        TestHlr.KEYS, issue(RULES, Requests.of(imsi, 1)).get(imsi)))
                .containsExactly(Sqn.of(2, 2, 5));
    }

    @Test
    void alteredKeysCostOneNumberAndNoMore() {
        Imsi imsi = TestHlr.add(Map.of());
        TestHlr.sql()
                .update("UPDATE hlr.subscriber SET credentials = credentials || 'x' WHERE imsi = ?", imsi.digits());

        for (int request = 0; request < 3; request++) {
            assertThat(Requests.place(Requests.of(imsi, 1))).isEqualTo(VectorResult.Refused.KEYS_UNREADABLE);
        }
        assertThat(stored(imsi).last().seq(5)).isEqualTo(1);
    }

    /** Fresh, used, or set elsewhere after use; low, or at the very top. */
    private static SqnCounter anyCounter(Random random, SqnRules rules) {
        long start = random.nextInt(4) == 0
                ? Sqn.MAX - random.nextLong(12 * rules.width())
                : random.nextLong(Sqn.MAX >> random.nextInt(44));
        SqnCounter counter = new SqnCounter(new Sqn(start), List.of());
        for (int steps = random.nextInt(4); steps > 0; steps--) {
            counter = counter.advance(counter.nextInd(rules), rules).orElseThrow();
            if (random.nextInt(5) == 0) {
                long moved = counter.last().value() + random.nextLong(-3 * rules.width(), 3 * rules.width());
                counter = new SqnCounter(new Sqn(Math.max(0, Math.min(Sqn.MAX, moved))), counter.issued());
            }
        }
        return counter;
    }

    private static Map<Imsi, VectorResult> issue(SqnRules rules, VectorRequest... requests) throws SQLException {
        try (Connection connection = TestHlr.bean(Database.class).pool().getConnection()) {
            return new FastPathIssuer(TestHlr.bean(SealedCredentials.class), rules, Randomness.secure())
                    .issue(connection, List.of(requests));
        }
    }

    private static SqnCounter stored(Imsi imsi) {
        return TestHlr.sql()
                .queryForObject(
                        "SELECT sqn, issued FROM hlr.subscriber WHERE imsi = ?",
                        (row, number) -> SqnCounter.decode(new Sqn(row.getLong(1)), Octets.copyOf(row.getBytes(2))),
                        imsi.digits());
    }
}
