package dev.quintet.server.store;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.server.session.AaaClient;
import java.util.function.IntSupplier;

/** What a store needs to know of a request. */
public interface SessionQuery {
    /** The key that the request carries, or empty. */
    Octets sessionKey();

    AaaClient client();

    /** The same for a request and its retransmissions, whichever server gets them, and different for any other request. */
    Octets duplicateKey();

    /** Counts the retransmissions that the transport answers itself. It outlives the request, so it should hold little. */
    IntSupplier retransmissions();

    /** The EAP packet, or empty if the NAS asks the server to begin. */
    Octets eap();

    /** Whether its EAP packet can begin a conversation. */
    default boolean isOpening() {
        Octets eap = eap();
        return eap.isEmpty()
                || (eap.size() >= EapPacket.DATA_OFFSET && eap.u8(EapPacket.DATA_OFFSET - 1) == EapPacket.IDENTITY);
    }

    /** Some NASes begin a new conversation with the key of the last one (RFC 5080 section 2.1.1). */
    default boolean mayOpen() {
        return sessionKey().isEmpty() || isOpening();
    }
}
