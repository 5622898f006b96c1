package dev.quintet.cli.analysis;

import dev.quintet.core.keys.KeySchedule.Keys;
import dev.quintet.server.eap.KeySearch;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** The keys that an end should have, and the search for those that it has instead. */
record Derivation(Keys keys, Function<Predicate<Keys>, Optional<KeySearch.Match>> others) {
    static Derivation exactly(Keys keys) {
        return new Derivation(keys, fits -> Optional.empty());
    }

    Optional<KeySearch.Match> search(Predicate<Keys> fits) {
        return others.apply(fits);
    }
}
