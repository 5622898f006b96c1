package dev.quintet.server.engine;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.outcome.Drop;
import java.util.Optional;

/**
 * The way back to the NAS for one request. Encoding is apart from sending, because a reply is traced, and stored for other
 * replicas, before it leaves. A request ends in one call of the last three methods, or in none if a scenario loses its reply.
 */
public interface Responder {
    /** Empty if the reply does not fit the protocol, which the transport has then recorded. */
    Optional<Octets> encode(EapReply reply);

    void send(Octets encoded);

    /** Records that the request gets no reply. A retransmission counts as a new request. */
    void drop(Drop.Reason reason, String explanation);

    /** The same for a duplicate, without a record. */
    void ignore();
}
