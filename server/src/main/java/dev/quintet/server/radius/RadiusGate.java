package dev.quintet.server.radius;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.server.outcome.Drop;
import dev.quintet.server.outcome.Drops;
import dev.quintet.wire.radius.RadiusListener;
import dev.quintet.wire.radius.RadiusPacket;
import io.micrometer.core.instrument.Counter;
import java.util.Optional;
import java.util.function.Consumer;

/** Lets through only what comes from a known client, proves its secret, and has not been seen before. */
final class RadiusGate {
    private final RadiusClients clients;
    private final ReplyCache cache;
    private final Drops drops;
    private final Counter duplicates;
    private final Consumer<AccessRequest> next;

    RadiusGate(RadiusClients clients, ReplyCache cache, Drops drops, Counter duplicates, Consumer<AccessRequest> next) {
        this.clients = clients;
        this.cache = cache;
        this.drops = drops;
        this.duplicates = duplicates;
        this.next = next;
    }

    void onDatagram(RadiusListener.Origin origin, Octets datagram) {
        Optional<RadiusClients.Client> client = clients.find(origin.address().getAddress());
        if (client.isEmpty()) {
            drops.record(
                    Drop.Reason.UNKNOWN_CLIENT,
                    origin.address(),
                    "it is not a known client. Add it under quintet.radius.clients.");
            return;
        }
        RadiusPacket packet;
        try {
            packet = RadiusPacket.parse(datagram).orThrow();
        } catch (MalformedException e) {
            drop(Drop.Reason.MALFORMED, origin, client.get(), "sent a malformed packet: " + e.problem() + ".");
            return;
        }
        if (packet.code() != RadiusPacket.ACCESS_REQUEST) {
            drop(
                    Drop.Reason.UNSUPPORTED_CODE,
                    origin,
                    client.get(),
                    "sent " + packet.title() + ", and this port takes Access-Request only.");
            return;
        }
        switch (client.get().secret().checkRequest(packet)) {
            case NO_MESSAGE_AUTHENTICATOR ->
                drop(
                        Drop.Reason.NO_MESSAGE_AUTHENTICATOR,
                        origin,
                        client.get(),
                        "sent no Message-Authenticator, which every request needs.");
            case MISMATCH ->
                drop(
                        Drop.Reason.WRONG_SECRET,
                        origin,
                        client.get(),
                        "sent a wrong Message-Authenticator. Most likely its shared secret is not the one configured here.");
            case VALID -> admit(origin, client.get(), packet, datagram);
        }
    }

    private void admit(
            RadiusListener.Origin origin, RadiusClients.Client client, RadiusPacket packet, Octets datagram) {
        Optional<ReplyCache.Entry> seen = cache.find(origin, packet);
        if (seen.isPresent()) {
            duplicates.increment();
            seen.get().repeated().ifPresent(origin::reply);
        } else {
            next.accept(new AccessRequest(origin, client, packet, datagram, cache.add(origin, packet), drops));
        }
    }

    private void drop(Drop.Reason reason, RadiusListener.Origin origin, RadiusClients.Client client, String what) {
        drops.record(reason, origin.address(), "the client \"" + client.name() + "\" " + what);
    }
}
