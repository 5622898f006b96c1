package dev.quintet.server.vectors;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.Triplet;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.Failure;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The values of TS 35.208 test set 1, with the triplet of TS 55.205 test set 1. */
final class Vectors {
    static final Imsi IMSI = new Imsi("001010000000001");
    static final Rand RAND = new Rand(Octets.fromHex("23553cbe9637a89d218ae64dae47bf35"));
    static final AkaKeys.Plain KEYS = new AkaKeys.Plain(
            Secret.fromHex("b40ba9a3c58b2a05bbf0d987b21bf8cb"), Secret.fromHex("f769bcd751044604127672711c6d3441"));
    static final Quintet QUINTET = new Quintet(
            RAND,
            new Autn(Octets.fromHex("55f328b43577b9b94a9ffac354dfafb3")),
            Secret.fromHex("a54211d5e3ba50bf"),
            KEYS);
    static final Triplet TRIPLET = new Triplet(RAND, Secret.fromHex("46f8416a"), Secret.fromHex("eae4be823af9a08b"));
    static final Resync RESYNC = new Resync(RAND, new Auts(Octets.zeros(Auts.SIZE)));

    private Vectors() {}

    static Action.FetchQuintet aka(boolean resync) {
        return new Action.FetchQuintet(IMSI, Octets.EMPTY, resync ? Optional.of(RESYNC) : Optional.empty());
    }

    static Failure failure(CompletableFuture<Event> outcome) {
        return ((Event.CallFailed) outcome.join()).failure();
    }
}
