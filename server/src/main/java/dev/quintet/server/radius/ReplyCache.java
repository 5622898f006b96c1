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

/** Duplicate detection (RFC 5080 section 2.2.2). When it is full, the oldest entry goes. */
final class ReplyCache {
    private static final Duration LIFETIME = Duration.ofSeconds(30);
    private static final int MAX_UNANSWERED = 100_000;

    /** Room for about 100,000 replies. */
    private static final int REPLY_BYTES = 24 << 20;

    /** A request that was seen. */
    final class Entry {
        private final RequestKey key;
        private final Octets authenticator;
        private final long expiry;
        private long position = ReplyRing.NONE;
        private int repeats;

        private Entry(RequestKey key, Octets authenticator, long expiry) {
            this.authenticator = authenticator;
            this.key = key;
            this.expiry = expiry;
        }

        int repeats() {
            return position == ReplyRing.NONE ? repeats : replies.repeats(position);
        }

        /** For a request that gets no reply. */
        void forget() {
            unanswered.remove(key, this);
        }

        /** The reply is not kept if a later request has taken the Identifier. */
        void answered(Octets packet) {
            if (unanswered.remove(key, this)) {
                position = replies.add(key, authenticator, packet, expiry, repeats);
            }
        }
    }

    private final Map<RequestKey, Entry> unanswered = new LinkedHashMap<>();
    private final ReplyRing replies = new ReplyRing(REPLY_BYTES);
    private final LongSupplier nanoTime;

    ReplyCache(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** Empty for a retransmission, which is counted, and gets its reply again if there is one yet. */
    Optional<Entry> admit(Origin origin, RadiusPacket request) {
        RequestKey key = RequestKey.of(origin, request);
        long now = nanoTime.getAsLong();
        Octets authenticator = request.authenticator();
        long answered = replies.find(key, authenticator, now);
        if (answered != ReplyRing.NONE) {
            origin.reply(replies.repeat(answered));
            return Optional.empty();
        }
        Entry running = unanswered.get(key);
        if (running != null) {
            if (running.authenticator.equals(authenticator)) {
                running.repeats++;
                return Optional.empty();
            }
            running.forget();
        }
        Entry entry = new Entry(key, authenticator, now + LIFETIME.toNanos());
        unanswered.put(key, entry);
        if (unanswered.size() > MAX_UNANSWERED) {
            unanswered.remove(unanswered.keySet().iterator().next());
        }
        return Optional.of(entry);
    }

    void expire() {
        long now = nanoTime.getAsLong();
        for (Iterator<Entry> oldest = unanswered.values().iterator();
                oldest.hasNext() && now - oldest.next().expiry > 0; ) {
            oldest.remove();
        }
    }
}
