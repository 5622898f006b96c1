package dev.quintet.cli.capture;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds open hops by a key that several may share. It keeps the latest few for each key, so a search is short. */
final class HopIndex<K> {
    private static final int MAX_PER_KEY = 64;

    private final Map<K, Deque<OpenHop>> hops = new HashMap<>();

    /** Makes the hop the latest of its key, until its conversation is handed over. */
    void add(K key, OpenHop hop) {
        Deque<OpenHop> sharing = hops.computeIfAbsent(key, absent -> new ArrayDeque<>(1));
        if (!sharing.remove(hop)) {
            hop.removals.add(() -> remove(key, hop));
        }
        sharing.addFirst(hop);
        if (sharing.size() > MAX_PER_KEY) {
            sharing.removeLast();
        }
    }

    void remove(K key, OpenHop hop) {
        Deque<OpenHop> sharing = hops.get(key);
        if (sharing != null && sharing.remove(hop) && sharing.isEmpty()) {
            hops.remove(key);
        }
    }

    Optional<OpenHop> latest(K key, Predicate<OpenHop> fits) {
        Deque<OpenHop> sharing = hops.get(key);
        return sharing == null
                ? Optional.empty()
                : sharing.stream().filter(fits).findFirst();
    }

    Optional<OpenHop> earliest(K key, Predicate<OpenHop> fits) {
        Deque<OpenHop> sharing = hops.get(key);
        return sharing == null
                ? Optional.empty()
                : sharing.stream().filter(fits).reduce((later, earlier) -> earlier);
    }
}
