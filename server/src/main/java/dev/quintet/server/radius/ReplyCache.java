package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.Origin;
import dev.quintet.wire.radius.RadiusPacket;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Duplicate detection (RFC 5080 section 2.2.2). When it is full, the oldest entry goes. */
final class ReplyCache {
    private static final Duration LIFETIME = Duration.ofSeconds(30);
    private static final int MAX_ENTRIES = 100_000;

    /** A request that was seen. It has no reply while it is in progress. */
    static final class Entry {
        private final Octets authenticator;
        private final long expiry;
        private @Nullable Octets reply;
        private int repeats;
        private boolean forgotten;

        private Entry(Octets authenticator, long expiry) {
            this.authenticator = authenticator;
            this.expiry = expiry;
        }

        int repeats() {
            return repeats;
        }

        /** Counts a retransmission, and gives its reply. */
        Optional<Octets> repeated() {
            repeats++;
            return Optional.ofNullable(reply);
        }

        void forget() {
            forgotten = true;
        }

        void answered(Octets packet) {
            reply = packet;
        }
    }

    private record Key(Origin origin, int identifier) {}

    private final Map<Key, Entry> entries = new LinkedHashMap<>();
    private final LongSupplier nanoTime;

    ReplyCache(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    Optional<Entry> find(Origin origin, RadiusPacket request) {
        return Optional.ofNullable(entries.get(new Key(origin, request.identifier())))
                .filter(entry -> !entry.forgotten && entry.authenticator.equals(request.authenticator()));
    }

    Entry add(Origin origin, RadiusPacket request) {
        Key key = new Key(origin, request.identifier());
        Entry entry = new Entry(request.authenticator(), nanoTime.getAsLong() + LIFETIME.toNanos());
        entries.remove(key);
        entries.put(key, entry);
        if (entries.size() > MAX_ENTRIES) {
            entries.remove(entries.keySet().iterator().next());
        }
        return entry;
    }

    void expire() {
        long now = nanoTime.getAsLong();
        for (Iterator<Entry> oldest = entries.values().iterator();
                oldest.hasNext() && now - oldest.next().expiry > 0; ) {
            oldest.remove();
        }
    }
}
