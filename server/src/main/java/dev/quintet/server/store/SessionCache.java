package dev.quintet.server.store;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.session.EapSession;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;

/** The sessions that this server wrote last, with their whole traces. Another replica may have changed them since. */
final class SessionCache {
    /** Sessions that go on at another replica stay here until they are pushed out. A miss costs one read, and an unsampled trace. */
    private static final int MAX_SIZE = 4096;

    /** {@code traceShared} says whether its trace is stored with it. */
    record Entry(EapSession session, int version, boolean traceShared, IntSupplier retransmissions) {}

    private final Map<Octets, Entry> entries = new LinkedHashMap<>();

    void put(Octets key, Entry entry) {
        entries.put(key, entry);
        if (entries.size() > MAX_SIZE) {
            entries.remove(entries.keySet().iterator().next());
        }
    }

    Optional<Entry> get(Octets key) {
        return Optional.ofNullable(entries.get(key));
    }

    void remove(Octets key) {
        entries.remove(key);
    }

    /** Forgets the keys of sessions that are certainly over. */
    void removeBegunBefore(Instant time) {
        entries.values().removeIf(entry -> entry.session().start().isBefore(time));
    }
}
