package dev.quintet.server.trace;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Event;
import java.time.Instant;
import java.util.Optional;

/** One event of a conversation. It is rendered as text only if its trace is stored. */
public sealed interface TraceEvent {
    Instant time();

    /** {@code keys} are those that protect its EAP message. */
    record Packet(Instant time, boolean fromPeer, Octets radius, Optional<MethodKeys> keys) implements TraceEvent {}

    record BackendRequest(Instant time, Action.BackendCall call) implements TraceEvent {}

    record BackendResult(Instant time, Event event) implements TraceEvent {}

    record Note(Instant time, String text) implements TraceEvent {}
}
