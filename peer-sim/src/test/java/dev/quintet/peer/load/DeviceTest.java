package dev.quintet.peer.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A device's card and memory. */
class DeviceTest {
    /** TS 35.208 test set 1. */
    private static final Milenage KEYS = new Milenage(
            Secret.fromHex("465b5ce8b199b49faa5f0a2ee238a6bc"), Secret.fromHex("cd63cb71954a9f4e48a5994e37a02baf"));

    private static final Rand RAND = new Rand(Octets.fromHex("23553cbe9637a89d218ae64dae47bf35"));
    private static final Autn AUTN = new Autn(Octets.fromHex("55f328b43577b9b94a9ffac354dfafb3"));
    private static final Sqn SQN = new Sqn(0xff9bb4d0b607L);

    private final List<Sqn> seen = new ArrayList<>();

    static Fleet fleet(int size) {
        return new Fleet(
                PeerSettings.of(List.of(EapMethod.AKA), new Imsi("001010000000001"), ""),
                size,
                Credentials.of(KEYS),
                Sqn.ZERO);
    }

    @Test
    void takesAnSqnHoweverFarAhead() {
        assertThat(card(Sqn.ZERO).runAka(RAND, AUTN))
                .isInstanceOfSatisfying(
                        SimCard.AkaAnswer.Accepted.class,
                        accepted -> assertThat(accepted.res()).isEqualTo(Secret.fromHex("a54211d5e3ba50bf")));
        assertThat(seen).containsExactly(SQN);
    }

    @Test
    void reportsARepeatedSqnAndAsksToResynchronise() {
        assertThat(card(SQN).runAka(RAND, AUTN))
                .isInstanceOfSatisfying(
                        SimCard.AkaAnswer.OutOfSync.class,
                        stale -> assertThat(KEYS.verify(new Resync(RAND, stale.auts())))
                                .contains(SQN));
        assertThat(seen).containsExactly(SQN);
    }

    @Test
    void learnsNothingFromAForgedAutn() {
        assertThat(card(Sqn.ZERO).runAka(RAND, new Autn(AUTN.bytes().overwrite(15, Octets.of(0)))))
                .isInstanceOf(SimCard.AkaAnswer.MacFailure.class);
        assertThat(seen).isEmpty();
    }

    @Test
    void looksFixedVectorsUpAndAnswersOtherChallengesWrongly() {
        Quintet quintet = KEYS.quintet(RAND, SQN, AUTN.amf());
        AkaKeys.Plain keys = KEYS.run(RAND).keys();
        String text = Stream.of(
                        RAND.bytes(),
                        AUTN.bytes(),
                        quintet.xres().reveal(),
                        keys.ck().reveal(),
                        keys.ik().reveal())
                .map(Octets::hex)
                .collect(Collectors.joining(":"));
        BareCard card = new BareCard(
                Credentials.parse(Map.of("quintets", text)).orThrow(IllegalArgumentException::new),
                SQN,
                PeerMemory.EMPTY,
                seen::add);
        Rand unknown = new Rand(Octets.zeros(Rand.SIZE));

        assertThat(card.runAka(RAND, AUTN)).isEqualTo(new SimCard.AkaAnswer.Accepted(quintet.xres(), keys));
        assertThat(card.runGsm(RAND)).isEqualTo(KEYS.triplet(RAND));
        assertThat(card.runAka(unknown, AUTN)).isInstanceOf(SimCard.AkaAnswer.MacFailure.class);
        assertThat(card.runGsm(unknown).kc()).isNotEqualTo(card.runGsm(unknown).kc());
    }

    @Test
    void handsOutAReauthenticationContextOnceAndOnlyWhenAsked() {
        Memories memories = new Memories(fleet(2));
        for (EapMethod method : EapMethod.values()) {
            for (int length : new int[] {10, Nai.MAX_SIZE, 1}) {
                Optional<Nai> pseudonym = Optional.of(Nai.of("p".repeat(length)));
                Secret keys = new Secret(Randomness.from(new Random(length)).next(MethodKeys.packedSize(method)));
                Optional<PeerMemory.Reauth> reauth = Optional.of(
                        new PeerMemory.Reauth(Nai.of("r".repeat(length)), MethodKeys.unpack(method, keys), 0xfffe));
                memories.put(1, method, pseudonym, reauth);

                assertThat(memories.take(0, method, true)).isEqualTo(PeerMemory.EMPTY);
                assertThat(memories.take(1, method, false)).isEqualTo(new PeerMemory(pseudonym, Optional.empty()));
                assertThat(memories.take(1, method, true)).isEqualTo(new PeerMemory(pseudonym, reauth));
                assertThat(memories.take(1, method, true)).isEqualTo(new PeerMemory(pseudonym, Optional.empty()));
            }
        }
    }

    private BareCard card(Sqn highest) {
        return new BareCard(Credentials.of(KEYS), highest, PeerMemory.EMPTY, seen::add);
    }
}
