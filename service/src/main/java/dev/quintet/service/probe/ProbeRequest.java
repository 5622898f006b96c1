package dev.quintet.service.probe;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.Triplet;
import java.util.Arrays;
import java.util.Optional;

/**
 * Asks the HLR for one vector of a {@link Reading}. Like the request for a faulty vector, it travels as a
 * resynchronisation that no card sends, with the reading's ticket in place of AUTS.
 */
public record ProbeRequest(Family family, Octets ticket) {
    public static final int TICKET_SIZE = Auts.SIZE;

    private static final Rand AKA_MARK = new Rand(Octets.utf8("quintet:akaprobe"));
    private static final Rand SIM_MARK = new Rand(Octets.utf8("quintet:simprobe"));
    private static final int RECEIPT_SIZE = 4;

    public static Optional<ProbeRequest> in(Resync resync) {
        return Arrays.stream(Family.values())
                .map(family -> new ProbeRequest(family, resync.auts().bytes()))
                .filter(request -> request.asResync().equals(resync))
                .findFirst();
    }

    public Resync asResync() {
        return new Resync(family == Family.AKA ? AKA_MARK : SIM_MARK, new Auts(ticket));
    }

    /** A RAND by which the server can tell a probe from the real vector of an HLR that ignores AUTS. */
    public Rand freshRand(Randomness randomness) {
        return new Rand(Octets.concat(receipt(), randomness.next(Rand.SIZE - RECEIPT_SIZE)));
    }

    public boolean isAnsweredBy(Quintet quintet) {
        return quintet.rand().bytes().startsWith(receipt());
    }

    /** SWx has no triplets, so one travels as a quintet from which {@link #unwrap} gets it back. */
    public static Quintet wrap(Triplet triplet) {
        return new Quintet(
                triplet.rand(),
                new Autn(Octets.zeros(Autn.SIZE)),
                triplet.sres(),
                new AkaKeys.Plain(
                        new Secret(triplet.kc().reveal().padTo(AkaKeys.SIZE, 0)),
                        new Secret(Octets.zeros(AkaKeys.SIZE))));
    }

    public static Triplet unwrap(Quintet quintet) {
        return Triplet.convert(quintet.rand(), quintet.xres(), (AkaKeys.Plain) quintet.keys());
    }

    private Octets receipt() {
        return Hash.SHA256.digest(ticket).slice(0, RECEIPT_SIZE);
    }
}
