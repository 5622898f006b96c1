package dev.quintet.wire.radius;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;

/** A blocking way to one other RADIUS node. */
public interface RadiusPipe extends Closeable {
    Duration RETRANSMIT_AFTER = Duration.ofSeconds(2);

    /** How a wait ended. Without a reply, {@code forged} says whether one came that failed its check. */
    record Awaited(Optional<RadiusPacket> reply, boolean forged) {}

    void send(RadiusPacket packet) throws IOException;

    /** Empty if nothing well-formed came in time. */
    Optional<RadiusPacket> receive(Duration wait) throws IOException;

    /** Nothing is sent twice on a stream (RFC 6613 section 2.6.1). */
    boolean isStream();

    /** Sends the request again, unchanged, until a genuine reply comes (RFC 5080 section 2.2.1). */
    default Awaited exchange(RadiusPacket request, Duration timeout, Predicate<RadiusPacket> isGenuine)
            throws IOException {
        long now = System.nanoTime();
        long deadline = now + timeout.toNanos();
        boolean forged = false;
        for (long nextSend = now; deadline - now > 0; now = System.nanoTime()) {
            if (now - nextSend >= 0) {
                send(request);
                nextSend = isStream() ? deadline : now + RETRANSMIT_AFTER.toNanos();
            }
            Optional<RadiusPacket> reply = receive(Duration.ofNanos(Math.min(deadline - now, nextSend - now)))
                    .filter(packet -> packet.identifier() == request.identifier());
            if (reply.filter(isGenuine).isPresent()) {
                return new Awaited(reply, false);
            }
            forged |= reply.isPresent();
        }
        return new Awaited(Optional.empty(), forged);
    }
}
