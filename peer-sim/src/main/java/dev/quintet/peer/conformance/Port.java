package dev.quintet.peer.conformance;

import static dev.quintet.peer.conformance.Finding.demand;
import static dev.quintet.peer.conformance.Finding.wellFormed;
import static dev.quintet.wire.radius.RadiusAttribute.EAP_MESSAGE;
import static dev.quintet.wire.radius.RadiusAttribute.USER_NAME;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.eap.Nai;
import dev.quintet.peer.nas.RadiusTransport.RoundTrip;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.PortUnreachableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** One source port of a NAS. It takes replies as they come, wrong authenticators included, for the cases to judge. */
final class Port implements AutoCloseable {
    /** The longest honest conversation has eight rounds. */
    static final int MAX_REQUESTS = 12;

    private static final int MAX_STALE_REPLIES = 8;
    private static final int WIRELESS_802_11 = 19;
    private static final int SIGNATURE_OFFSET = 22;

    private final Setup setup;
    private final Link link;
    private final Runnable onSend;
    private final String station;
    private final List<RoundTrip> trips = new ArrayList<>();
    private int requests;

    Port(Setup setup, Runnable onSend) {
        this.setup = setup;
        this.onSend = onSend;
        this.station = "02-"
                + HexFormat.ofDelimiter("-")
                        .withUpperCase()
                        .formatHex(setup.randomness().next(5).toArray());
        try {
            this.link = setup.server().open();
        } catch (IOException e) {
            throw unreachable(e);
        }
    }

    /** What a NAS sends with an EAP packet, but for State and Message-Authenticator. */
    List<RadiusAttribute> attributes(Nai user, Octets eap) {
        List<RadiusAttribute> attributes = new ArrayList<>(List.of(
                new RadiusAttribute(
                        USER_NAME,
                        user.bytes().split(RadiusAttribute.MAX_VALUE_SIZE).get(0)),
                RadiusAttribute.of(RadiusAttribute.NAS_IDENTIFIER, "quintet-conformance"),
                RadiusAttribute.of(RadiusAttribute.CALLING_STATION_ID, station),
                RadiusAttribute.of(RadiusAttribute.NAS_PORT_TYPE, WIRELESS_802_11)));
        attributes.addAll(
                eap.isEmpty() ? List.of(new RadiusAttribute(EAP_MESSAGE, eap)) : RadiusAttribute.eapMessage(eap));
        return attributes;
    }

    RadiusPacket request(List<RadiusAttribute> attributes) {
        demand(requests < MAX_REQUESTS, "The server has not decided after " + MAX_REQUESTS + " rounds.");
        return request(++requests, attributes);
    }

    RadiusPacket request(int identifier, List<RadiusAttribute> attributes) {
        return setup.secret().request(identifier, setup.randomness().next(RadiusPacket.AUTHENTICATOR_SIZE), attributes);
    }

    /** Mends the leading Message-Authenticator of a changed request, so that the change is all that is wrong with it. */
    Octets signAgain(Octets datagram) {
        Octets blank = datagram.overwrite(SIGNATURE_OFFSET, Octets.zeros(RadiusPacket.AUTHENTICATOR_SIZE));
        return blank.overwrite(SIGNATURE_OFFSET, Hash.MD5.hmac(setup.secret().key(), blank));
    }

    static Octets spoilSignature(RadiusPacket request) {
        Octets datagram = request.encode();
        return datagram.overwrite(SIGNATURE_OFFSET, Octets.of(~datagram.u8(SIGNATURE_OFFSET)));
    }

    RadiusPacket exchange(RadiusPacket request) {
        return exchange(request, request.encode());
    }

    RadiusPacket exchange(RadiusPacket request, Octets datagram) {
        for (int attempt = 0; attempt < Setup.ATTEMPTS; attempt++) {
            send(datagram);
            Optional<RadiusPacket> reply = receive(request, setup.silence());
            if (reply.isPresent()) {
                trips.add(new RoundTrip(request, reply.get()));
                return reply.get();
            }
        }
        throw new Finding(Finding.Kind.SILENCE, "The server did not answer.");
    }

    void send(Octets datagram) {
        onSend.run();
        try {
            link.send(datagram);
        } catch (IOException e) {
            throw unreachable(e);
        }
    }

    Optional<RadiusPacket> receive(RadiusPacket request, Duration patience) {
        try {
            for (int stale = 0; stale < MAX_STALE_REPLIES; stale++) {
                Optional<RadiusPacket> reply =
                        link.receive(patience).map(bytes -> wellFormed(RadiusPacket.parse(bytes)));
                if (reply.isEmpty() || !answersAnother(reply.get(), request)) {
                    return reply;
                }
            }
        } catch (IOException e) {
            throw unreachable(e);
        }
        throw Finding.violation("The server keeps repeating its earlier replies.");
    }

    List<RoundTrip> trips() {
        return trips;
    }

    @Override
    public void close() {
        try {
            link.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A slow server answers each retransmission, and the extra replies arrive during the next round. */
    private boolean answersAnother(RadiusPacket reply, RadiusPacket request) {
        return reply.identifier() != request.identifier()
                && trips.stream().anyMatch(trip -> trip.request().identifier() == reply.identifier());
    }

    private static Finding unreachable(IOException e) {
        return new Finding(
                Finding.Kind.SILENCE,
                e instanceof PortUnreachableException ? "Nothing listens on that port." : e.getMessage() + ".");
    }
}
