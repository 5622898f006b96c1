package dev.quintet.server.radius;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.server.outcome.Drop;
import dev.quintet.server.outcome.Drops;
import dev.quintet.server.radius.client.Client;
import dev.quintet.server.radius.client.Clients;
import dev.quintet.wire.radius.Origin;
import dev.quintet.wire.radius.RadiusAttribute;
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
            refuse(Drop.Reason.MALFORMED, origin, client, DropAdvice.malformed(bytes, e.problem()));
            return;
        }
        if (packet.code() == RadiusPacket.ACCESS_REQUEST && port != Port.ACCOUNTING) {
            if (isUnsignedProbe(port, packet) || isSigned(port, origin, client, packet)) {
                admit(origin, client, packet, services.authentication());
            }
        } else if (packet.code() == RadiusPacket.ACCOUNTING_REQUEST && port != Port.AUTHENTICATION) {
            if (client.secret().verifiesHashedRequest(packet)) {
                admit(origin, client, packet, services.accounting());
            } else {
                refuse(Drop.Reason.BAD_AUTHENTICATOR, origin, client, DropAdvice.badAccounting(port, client, packet));
            }
        } else if (packet.code() == RadiusPacket.STATUS_SERVER && services.statusServer()) {
            if (isSigned(port, origin, client, packet)) {
                answerStatus(port, origin, client, packet);
            }
        } else {
            ignore(Drop.Reason.UNSUPPORTED_CODE, origin, client, DropAdvice.unsupported(packet));
        }
    }

    /** TLS has proved the client, and a request without EAP can only be rejected (RFC 6613 section 2.6.4). */
    private static boolean isUnsignedProbe(Port port, RadiusPacket packet) {
        return port == Port.RADSEC
                && packet.all(RadiusAttribute.MESSAGE_AUTHENTICATOR).isEmpty()
                && packet.eapMessage().isEmpty();
    }

    private boolean isSigned(Port port, Origin origin, Client client, RadiusPacket packet) {
        SharedSecret.Check check = client.secret().checkRequest(packet);
        if (check == SharedSecret.Check.MISMATCH) {
            refuse(Drop.Reason.WRONG_SECRET, origin, client, DropAdvice.badSignature(port, packet));
        } else if (check == SharedSecret.Check.NO_MESSAGE_AUTHENTICATOR) {
            ignore(Drop.Reason.NO_MESSAGE_AUTHENTICATOR, origin, client, DropAdvice.unsigned(packet));
            if (packet.eapMessage().isPresent()) {
                origin.distrust();
            }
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

    /** Ends a RadSec connection too. */
    private void refuse(Drop.Reason reason, Origin origin, Client client, String what) {
        ignore(reason, origin, client, what);
        origin.distrust();
    }

    /** Leaves a RadSec connection open, since many users may share it. */
    private void ignore(Drop.Reason reason, Origin origin, Client client, String what) {
        drops.record(reason, origin.address(), "the client \"" + client.name() + "\" " + what);
    }
}
