package dev.quintet.card.uicc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.card.storage.Entry;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.Sqn;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuthenticateCommandTest {
    private static final Rand RAND = new Rand(Octets.fromHex(TestCard.RAND));

    @Test
    void givesTheValuesOfTs35208TestSet1() {
        assertThat(usimAt("ff9bb4d0b5e7").fetch("008800812210" + TestCard.RAND + "1055f328b43577b9b94a9ffac354dfafb3"))
                .isEqualTo(
                        "db08a54211d5e3ba50bf10b40ba9a3c58b2a05bbf0d987b21bf8cb10f769bcd751044604127672711c6d344108eae4be823af9a08b9000");
    }

    @Test
    void bothClassesRunTheGsmAlgorithm() {
        TestCard card = usimAt("0");
        assertThat(card.fetch("008800801110" + TestCard.RAND)).isEqualTo("0446f8416a08eae4be823af9a08b9000");
        card.expect("a088000010" + TestCard.RAND + " = 9408\na0a40000027f20 = 9f16");
        assertThat(card.fetch("a088000010" + TestCard.RAND)).isEqualTo("46f8416aeae4be823af9a08b9000");
    }

    @Test
    void keepsOneSeqForEachInd() {
        TestCard card = usimAt("0");
        assertThat(challenge(card, Sqn.of(9, 1, 5))).startsWith("db");
        assertThat(challenge(card, Sqn.of(4, 2, 5)))
                .as("older, in another slot")
                .startsWith("db");
        assertThat(reported(challenge(card, Sqn.of(4, 2, 5)))).as("a replay").isEqualTo(Sqn.of(9, 1, 5));
        assertThat(challenge(card, Sqn.of(8, 1, 5))).startsWith("dc");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0b604a81eca8", "f1e8a523a36d", "16f3b3f70fc2"})
    void resynchronisesWithAll48Bits(String hex) {
        TestCard card = usimAt(hex);
        Sqn sqn = Sqn.of(Octets.fromHex(hex));
        assertThat(reported(challenge(card, new Sqn(32)))).isEqualTo(sqn);
        assertThat(challenge(card, new Sqn(sqn.value() + 1)))
                .as("only IND has risen")
                .startsWith("dc");
        assertThat(challenge(card, new Sqn(sqn.value() + 32))).startsWith("db");
    }

    @Test
    void refusesANetworkThatIsTooFarAhead() {
        TestCard card = usimAt("0");
        assertThat(reported(challenge(card, Sqn.of(Sqn.DEFAULT_DELTA + 1, 0, 5))))
                .isEqualTo(Sqn.ZERO);
        assertThat(challenge(card, Sqn.of(Sqn.DEFAULT_DELTA, 0, 5))).startsWith("db");
    }

    @Test
    void givesNoAutsWhenTheMacIsWrongToo() {
        Octets stale = TestCard.KEYS.quintet(RAND, Sqn.ZERO, Amf.DEFAULT).autn().bytes();
        usimAt("1000").expect("008800812210" + TestCard.RAND + "10" + stale.overwrite(8, Octets.zeros(8)) + " = 9862");
    }

    private static TestCard usimAt(String sqn) {
        return new TestCard(Map.of(Entry.SQN, sqn, Entry.INITIAL_SQN, sqn)).expect(TestCard.SELECT_USIM + " = 9000");
    }

    private static String challenge(TestCard card, Sqn sqn) {
        return card.fetch("008800812210" + TestCard.RAND + "10"
                + TestCard.KEYS.quintet(RAND, sqn, Amf.DEFAULT).autn().bytes());
    }

    private static Sqn reported(String answer) {
        assertThat(answer).startsWith("dc0e");
        return TestCard.KEYS
                .verify(new Resync(RAND, new Auts(Octets.fromHex(answer).slice(2, 16))))
                .orElseThrow();
    }
}
