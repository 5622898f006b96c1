package dev.quintet.card.uicc;

import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.Entry;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.sim.Sqn;
import java.util.Map;

/** The sequence numbers that a USIM has accepted: one SEQ for each IND (TS 33.102 Annex C.2). */
final class SqnWindow {
    private final CardMemory memory;
    private final String prefix;
    private final int indBits;
    private final long[] seqs;
    private Sqn highest;

    /** {@code prefix} tells the entries of one key's window from another's. */
    SqnWindow(CardMemory memory, String prefix) throws MalformedException {
        this.prefix = prefix;
        this.memory = memory;
        this.indBits = memory.readNumber(Entry.IND_BITS, 0, Sqn.MAX_IND_BITS);

        this.seqs = new long[1 << indBits];
        Sqn initial = memory.read(Entry.INITIAL_SQN, Sqn::parse);
        this.highest = memory.find(prefix + Entry.SQN, Sqn::parse).orElse(initial);
        for (int ind = 0; ind < seqs.length; ind++) {
            seqs[ind] = memory.find(prefix + Entry.SQN_SLOT + ind, Sqn::parse)
                    .orElse(initial)
                    .seq(indBits);
        }
    }

    Sqn highest() {
        return highest;
    }

    /** Whether the number is fresh; if so, it is spent. */
    boolean accept(Sqn sqn) {
        long seq = sqn.seq(indBits);
        int ind = sqn.ind(indBits);
        if (seq <= seqs[ind] || seq - highest.seq(indBits) > Sqn.DEFAULT_DELTA) {
            return false;
        }
        Sqn nextHighest = sqn.value() > highest.value() ? sqn : highest;
        memory.write(Map.of(prefix + Entry.SQN_SLOT + ind, sqn.toString(), prefix + Entry.SQN, nextHighest.toString()));
        seqs[ind] = seq;
        highest = nextHighest;
        return true;
    }
}
