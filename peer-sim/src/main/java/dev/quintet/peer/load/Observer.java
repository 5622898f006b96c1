package dev.quintet.peer.load;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.peer.nas.Verdict;

/** Hears of a run as it goes, warm-up included, on the generator's thread. */
public interface Observer {
    /** A card has seen a genuine AUTN, fresh or not. */
    default void challenged(Imsi imsi, Sqn sqn) {}

    /** After an accept, {@code memory} holds the identities that it confirmed. */
    default void finished(Imsi imsi, EapMethod method, Verdict verdict, PeerMemory memory) {}

    /** About once a second. */
    default void progressed(LoadResult.Interval interval, boolean counted) {}
}
