package dev.quintet.server.radius;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.server.client.Client;
import dev.quintet.server.client.Clients;
import dev.quintet.server.outcome.Drop;
import dev.quintet.server.outcome.Drops;
import dev.quintet.wire.radius.Origin;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import io.micrometer.core.instrument.Counter;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Lets through only what comes from a known client, proves its secret, and has not been seen before. */
public final class RadiusGate {
    /** Who takes each kind of request. Without {@code statusServer}, those are dropped. */
    record Services(Consumer<Request> authentication, Consumer<Request> accounting, boolean statusServer) {}

    private final Clients clients;
    private final ReplyCache cache;
    private final Drops drops;
    private final Counter duplicates;
    private final Services services;

    RadiusGate(Clients clients, ReplyCache cache, Drops drops, Counter duplicates, Services services) {
        this.clients = clients;
        this.cache = cache;
        this.drops = drops;
        this.duplicates = duplicates;
        this.services = services;
    }

    void onDatagram(Port port, Origin origin, Octets datagram) {
        Optional<Client> client = clients.table().find(origin.address().getAddress());
        if (client.isPresent()) {
            onPacket(port, origin, client.get(), datagram);
        } else {
            drops.record(
                    Drop.Reason.UNKNOWN_CLIENT,
                    origin.address(),
                    "it is not a known client. Add it with 'quintet clients add', or under quintet.radius.clients.");
        }
    }

    /** Only the event loop may call it. */
    public void onPacket(Port port, Origin origin, Client client, Octets bytes) {
        RadiusPacket packet;
        try {
            packet = RadiusPacket.parse(bytes).orThrow();
        } catch (MalformedException e) {
            refuse(Drop.Reason.MALFORMED, origin, client, "sent a malformed packet: " + e.problem() + ".");
            return;
        }
        if (packet.code() == RadiusPacket.ACCESS_REQUEST && port != Port.ACCOUNTING) {
            if (isSigned(origin, client, packet)) {
                admit(origin, client, packet, services.authentication());
            }
        } else if (packet.code() == RadiusPacket.ACCOUNTING_REQUEST && port != Port.AUTHENTICATION) {
            if (client.secret().verifiesHashedRequest(packet)) {
                admit(origin, client, packet, services.accounting());
            } else {
                refuse(
                        Drop.Reason.BAD_AUTHENTICATOR,
                        origin,
                        client,
                        "sent accounting with a wrong authenticator. Most likely its shared secret is not the one configured here.");
            }
        } else if (packet.code() == RadiusPacket.STATUS_SERVER && services.statusServer()) {
            if (isSigned(origin, client, packet)) {
                answerStatus(port, origin, client, packet);
            }
        } else {
            refuse(
                    Drop.Reason.UNSUPPORTED_CODE,
                    origin,
                    client,
                    "sent " + packet.title() + ", which this port does not take.");
        }
    }

    private boolean isSigned(Origin origin, Client client, RadiusPacket packet) {
        SharedSecret.Check check = client.secret().checkRequest(packet);
        if (check == SharedSecret.Check.NO_MESSAGE_AUTHENTICATOR) {
            refuse(
                    Drop.Reason.NO_MESSAGE_AUTHENTICATOR,
                    origin,
                    client,
                    "sent no Message-Authenticator, which every request needs.");
        } else if (check == SharedSecret.Check.MISMATCH) {
            refuse(
                    Drop.Reason.WRONG_SECRET,
                    origin,
                    client,
                    "sent a wrong Message-Authenticator. Most likely its shared secret is not the one configured here.");
        }
        return check == SharedSecret.Check.VALID;
    }

    /** RFC 5997 section 3. */
    private static void answerStatus(Port port, Origin origin, Client client, RadiusPacket query) {
        origin.reply(client.secret()
                .reply(
                        query,
                        port == Port.ACCOUNTING ? RadiusPacket.ACCOUNTING_RESPONSE : RadiusPacket.ACCESS_ACCEPT,
                        List.of())
                .encode());
    }

    private void admit(Origin origin, Client client, RadiusPacket packet, Consumer<Request> service) {
        cache.admit(origin, packet)
                .ifPresentOrElse(
                        entry -> service.accept(new Request(origin, client, packet, entry, drops)),
                        duplicates::increment);
    }

    private void refuse(Drop.Reason reason, Origin origin, Client client, String what) {
        drops.record(reason, origin.address(), "the client \"" + client.name() + "\" " + what);
        origin.distrust();
    }
}
