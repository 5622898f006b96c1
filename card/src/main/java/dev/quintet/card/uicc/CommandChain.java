package dev.quintet.card.uicc;

import dev.quintet.card.apdu.Status;
import dev.quintet.core.bytes.Octets;
import java.util.Optional;

/** Joins the blocks of a chained command. */
final class CommandChain {
    /** RADIUS carries no longer EAP packet. */
    private static final int MAX_SIZE = 4096;

    private Octets header = Octets.EMPTY;
    private Octets collected = Octets.EMPTY;

    void clear() {
        collected = Octets.EMPTY;
    }

    /** The whole data after the last block. A block with another {@code blockHeader} begins a new chain. */
    Optional<Octets> add(Octets blockHeader, Octets data, boolean last) throws Rejected {
        Octets joined = blockHeader.equals(header) ? Octets.concat(collected, data) : data;
        clear();
        Rejected.unless(!data.isEmpty() && joined.size() <= MAX_SIZE, Status.WRONG_LENGTH);
        if (last) {
            return Optional.of(joined);
        }
        header = blockHeader;
        collected = joined;
        return Optional.empty();
    }
}
