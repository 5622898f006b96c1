package dev.quintet.core.peer;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.SessionKeys;

/** What a peer does about one EAP packet. */
public sealed interface PeerStep {
    record Respond(EapPacket packet) implements PeerStep {}

    /** The packet is silently discarded, and nothing has changed. */
    record Discard(String reason) implements PeerStep {}

    /** {@code sessionId} is empty where a card or a modem runs the method and does not tell it. */
    record Succeeded(SessionKeys keys, Octets sessionId) implements PeerStep {
        public Succeeded(SessionKeys keys) {
            this(keys, Octets.EMPTY);
        }
    }

    record Failed(PeerFailure failure) implements PeerStep {}
}
