package dev.quintet.server.trace;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.server.conversation.Action;
import dev.quintet.server.conversation.Event;
import java.time.Instant;
import java.util.Optional;

/** One thing that happened. It is kept as it was, and put into words only if someone may read it. */
public sealed interface Moment {
    Instant time();

    /** {@code keys} are those that protect its EAP message. */
    record Packet(Instant time, boolean fromPeer, Octets radius, Optional<MethodKeys> keys) implements Moment {}

    record Asked(Instant time, Action.Errand errand) implements Moment {}

    record Answered(Instant time, Event event) implements Moment {}

    record Note(Instant time, String text) implements Moment {}
}
