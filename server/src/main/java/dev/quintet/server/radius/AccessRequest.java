package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.outcome.Drop;
import dev.quintet.server.outcome.Drops;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusListener;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.Optional;

/** An authenticated, new request, and the way to answer it. */
record AccessRequest(
        RadiusListener.Origin origin,
        RadiusClients.Client client,
        RadiusPacket packet,
        Octets datagram,
        ReplyCache.Entry cached,
        Drops drops) {
    /** Empty, and counted as a drop, if the reply would be too large. */
    Optional<Octets> sign(int code, List<RadiusAttribute> attributes) {
        RadiusPacket reply = client.secret().reply(packet, code, attributes);
        if (reply.size() > RadiusPacket.MAX_SIZE) {
            drop(Drop.Reason.REPLY_TOO_LARGE, "its Proxy-State attributes leave no room for the reply.");
            return Optional.empty();
        }
        return Optional.of(reply.encode());
    }

    void send(Octets reply) {
        cached.answered(reply);
        origin.reply(reply);
    }

    void drop(Drop.Reason reason, String explanation) {
        drops.record(reason, origin.address(), explanation);
    }
}
