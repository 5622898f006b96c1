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
final class Requests {
    private Requests() {}

    static VectorRequest of(Imsi imsi, int count) {
        return new VectorRequest(imsi, count, false, Optional.empty());
    }

    static Resync auts(AkaAlgorithm card, Sqn sqn) {
        Rand rand = Rand.fresh(Randomness.secure());
        return new Resync(rand, card.auts(rand, sqn));
    }

    static VectorResult place(VectorRequest request) {
        return TestHlr.bean(AuthenticationCentre.class).request(request).join();
    }

    static List<VectorResult.Vector> vectors(VectorResult result) {
        assertThat(result).isInstanceOf(VectorResult.Vectors.class);
        return ((VectorResult.Vectors) result).vectors();
    }

    static List<Quintet> quintets(VectorResult result) {
        return vectors(result).stream()
                .flatMap(vector -> vector.quintet().stream())
                .toList();
    }

    static List<Triplet> triplets(VectorResult result) {
        return vectors(result).stream()
                .flatMap(vector -> vector.triplet().stream())
                .toList();
    }

    /** What a card with that key reads from each AUTN. */
    static List<Sqn> sqns(AkaAlgorithm card, VectorResult result) {
        return quintets(result).stream()
                .map(quintet -> card.verify(quintet.rand(), quintet.autn()).orElseThrow())
                .toList();
    }
}
