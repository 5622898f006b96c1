package dev.quintet.core.peer;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Triplet;
import dev.quintet.core.table.Interpreter;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** A card that knows only the vectors in its table, and refuses any other AUTN. */
final class ScriptedCard implements SimCard {
    private final Map<Rand, Triplet> triplets = new HashMap<>();
    private final Map<Octets, AkaAnswer> answers = new HashMap<>();
    private int runs;

    ScriptedCard(Interpreter table) {
        table.setting("triplet", in -> {
            Rand rand = new Rand(in.value());
            triplets.put(rand, new Triplet(rand, new Secret(in.value()), new Secret(in.value())));
        });
        table.setting(
                "quintet",
                in -> answers.put(
                        Octets.concat(in.value(), in.value()),
                        new AkaAnswer.Accepted(
                                new Secret(in.value()),
                                new AkaKeys.Plain(new Secret(in.value()), new Secret(in.value())))));
        table.setting(
                "out-of-sync",
                in -> answers.put(
                        Octets.concat(in.value(), in.value()), new AkaAnswer.OutOfSync(new Auts(in.value()))));
        table.action("card-runs", in -> runs);
    }

    @Override
    public Triplet runGsm(Rand rand) {
        runs++;
        return Objects.requireNonNull(triplets.get(rand), "the table has no triplet for this RAND");
    }

    @Override
    public AkaAnswer runAka(Rand rand, Autn autn) {
        runs++;
        return answers.getOrDefault(Octets.concat(rand.bytes(), autn.bytes()), new AkaAnswer.MacFailure());
    }
}
