package dev.quintet.fuzz;

import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.Sqn;
import java.util.Map;
import java.util.Random;

/** The subscriber of every target, with the keys of TS 35.208 test set 1. */
public final class Keys {
    public static final Imsi IMSI = new Imsi("001010000000001");
    public static final Milenage RIGHT = new Milenage(
            Secret.fromHex("465b5ce8b199b49faa5f0a2ee238a6bc"), Secret.fromHex("cd63cb71954a9f4e48a5994e37a02baf"));
    public static final Rand RAND = new Rand(Octets.fromHex("23553cbe9637a89d218ae64dae47bf35"));
    public static final Quintet QUINTET = RIGHT.quintet(RAND, new Sqn(32), Amf.DEFAULT);
    public static final Resync RESYNC = new Resync(RAND, RIGHT.auts(RAND, new Sqn(64)));

    private Keys() {}

    public static Randomness randomness(int seed) {
        return Randomness.from(new Random(seed));
    }

    public static SoftwareCard card(Map<String, String> entries) {
        CardMemory memory = CardMemory.inProcess(CardProfile.of(IMSI, RIGHT, Sqn.ZERO));
        memory.write(entries);
        return SoftwareCard.load(memory, randomness(1)).orThrow(IllegalStateException::new);
    }

    /** Whether K or OPc is in the bytes. */
    public static boolean areIn(Octets bytes) {
        String text = bytes.latin1();
        return text.contains(RIGHT.k().reveal().latin1())
                || text.contains(RIGHT.opc().reveal().latin1());
    }
}
