package dev.quintet.core.peer;

import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.SessionKeys;

/** What a peer does about one EAP packet. */
public sealed interface PeerStep {
    record Respond(EapPacket packet) implements PeerStep {}

    /** The packet is silently discarded, and nothing has changed. */
    record Discard(String reason) implements PeerStep {}

    record Succeeded(SessionKeys keys) implements PeerStep {}

    record Failed(PeerFailure failure) implements PeerStep {}
}
