package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.outcome.Drop;
import dev.quintet.server.outcome.Drops;
import dev.quintet.server.radius.client.Client;
import dev.quintet.wire.radius.Origin;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.Optional;

/** An authenticated, new request, and the way to answer it. Only the event loop may use it. */
public final class Request {
    private final Origin origin;
    private final Client client;
    private final RadiusPacket packet;
    private final ReplyCache.Entry cached;
    private final Drops drops;

    Request(Origin origin, Client client, RadiusPacket packet, ReplyCache.Entry cached, Drops drops) {
        this.origin = origin;
        this.client = client;
        this.packet = packet;
        this.cached = cached;
        this.drops = drops;
    }

    public Origin origin() {
        return origin;
    }

    public Client client() {
        return client;
    }

    public RadiusPacket packet() {
        return packet;
    }

    ReplyCache.Entry cached() {
        return cached;
    }

    /** Empty, and counted as a drop, if the reply would be too large. */
    public Optional<Octets> sign(int code, List<RadiusAttribute> attributes) {
        RadiusPacket reply = client.secret().reply(packet, code, attributes);
        if (reply.size() > RadiusPacket.MAX_SIZE) {
            drop(Drop.Reason.REPLY_TOO_LARGE, "its Proxy-State attributes leave no room for the reply.");
            return Optional.empty();
        }
        return Optional.of(reply.encode());
    }

    public void send(Octets reply) {
        cached.answered(reply);
        origin.reply(reply);
    }

    /** A retransmission will count as a new request. */
    public void drop(Drop.Reason reason, String explanation) {
        cached.forget();
        drops.record(reason, origin.address(), explanation);
    }
}
