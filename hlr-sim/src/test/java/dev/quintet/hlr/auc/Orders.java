package dev.quintet.hlr.auc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import dev.quintet.hlr.TestHlr;
import java.util.List;
import java.util.Optional;

/** Orders to the shared HLR's authentication centre. */
final class Orders {
    private Orders() {}

    static VectorOrder of(Imsi imsi, int count) {
        return new VectorOrder(imsi, count, false, Optional.empty());
    }

    static Resync auts(AkaAlgorithm card, Sqn sqn) {
        Rand rand = Rand.fresh(Randomness.secure());
        return new Resync(rand, card.auts(rand, sqn));
    }

    static Delivery place(VectorOrder order) {
        return TestHlr.bean(AuthenticationCentre.class).order(order).join();
    }

    static List<Delivery.Vector> vectors(Delivery delivery) {
        assertThat(delivery).isInstanceOf(Delivery.Vectors.class);
        return ((Delivery.Vectors) delivery).vectors();
    }

    static List<Quintet> quintets(Delivery delivery) {
        return vectors(delivery).stream()
                .flatMap(vector -> vector.quintet().stream())
                .toList();
    }

    static List<Triplet> triplets(Delivery delivery) {
        return vectors(delivery).stream()
                .flatMap(vector -> vector.triplet().stream())
                .toList();
    }

    /** What a card with that key reads from each AUTN. */
    static List<Sqn> sqns(AkaAlgorithm card, Delivery delivery) {
        return quintets(delivery).stream()
                .map(quintet -> card.verify(quintet.rand(), quintet.autn()).orElseThrow())
                .toList();
    }
}
