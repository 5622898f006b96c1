package dev.quintet.card.uicc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ApduPropertyTest {
    private static final List<Octets> SEEDS = Stream.of(
                    TestCard.SELECT_USIM,
                    "00a4040c09f0574c414e574c414e",
                    "00a4040c09f0574c414e55494343",
                    "00a4000c026d35",
                    "00a4000c024f04",
                    "00a40804047fff6f07",
                    "a0a40000027f20",
                    "00b0000009",
                    "00b2010440",
                    "00c0000020",
                    "80f2000000",
                    "00d6000002aabb",
                    "0020000108" + TestCard.PIN,
                    "008800801110" + TestCard.RAND,
                    "008800812210" + TestCard.RAND + "10" + TestCard.RAND,
                    "a088000010" + TestCard.RAND,
                    "00881781050101000501",
                    "008817810c0102000c170500000d010000",
                    "10881781020101",
                    "008817810000050101000501",
                    "a016000d00",
                    "a016001300",
                    "a084000010",
                    "a0180000020001",
                    "a01a800020",
                    "a08080000801010008120b0000")
            .map(Octets::fromHex)
            .toList();

    @Test
    void everyCommandGetsAStatusWordAndLeavesTheCardUsable() {
        Random random = new Random(7816);
        TestCard card = new TestCard();
        for (int round = 0; round < 30_000; round++) {
            Octets command = mutate(SEEDS.get(random.nextInt(SEEDS.size())), random);
            Octets answer = card.card.transmit(command);
            assertThat(answer.u8(answer.size() - 2) >> 4).as(command::hex).isIn(6, 9);
        }
        card.expect("00a4080c022fe2 = 9000\n00b0000002 = 9800 9000");
    }

    private static Octets mutate(Octets command, Random random) {
        int at = random.nextInt(command.size());
        return switch (random.nextInt(8)) {
            case 0 -> command.slice(0, at);
            case 1 -> Octets.concat(command, Randomness.from(random).next(at));
            case 2, 3 -> command.overwrite(at, Octets.of(random.nextInt(256)));
            default -> command;
        };
    }
}
