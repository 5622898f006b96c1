package dev.quintet.core.peer;

import java.util.Locale;

/** Why an authentication failed, as far as the peer can tell. */
public record PeerFailure(Cause cause, String explanation) {
    public enum Cause {
        /** The card, or the checks of EAP-AKA', refused AUTN. */
        NETWORK_AUTH_REJECTED,
        MAC_MISMATCH,
        PROTOCOL_ERROR,
        /** The request was valid, but not what this peer is set to accept. */
        POLICY,
        NO_COMMON_METHOD,
        /** The server ended the conversation. */
        SERVER_REFUSED;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
