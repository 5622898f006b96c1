package dev.quintet.peer.nas;

import dev.quintet.core.eap.EapPacket;
import dev.quintet.wire.radius.RadiusPacket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Relays one supplicant at a time to a RADIUS server (RFC 3579, RFC 3580). */
public final class Nas {
    private static final String CALLING_STATION = "02-00-00-00-00-01";

    private final RadiusTransport transport;

    public Nas(RadiusTransport transport) {
        this.transport = transport;
    }

    public Authentication authenticate(Supplicant supplicant) {
        long start = System.nanoTime();
        List<EapPacket> responses = new ArrayList<>();
        List<RadiusPacket> replies = new ArrayList<>();
        Verdict verdict;
        try {
            verdict = converse(supplicant, responses, replies);
        } catch (RadiusTransport.NoAnswer e) {
            verdict = new Verdict.Unanswered(String.valueOf(e.getMessage()));
        }
        return new Authentication(
                List.copyOf(responses), List.copyOf(replies), verdict, Duration.ofNanos(System.nanoTime() - start));
    }

    private Verdict converse(Supplicant supplicant, List<EapPacket> responses, List<RadiusPacket> replies)
            throws RadiusTransport.NoAnswer {
        Relay relay = new Relay(supplicant, transport.secret(), CALLING_STATION);
        Relay.Next next = relay.start();
        while (next instanceof Relay.Send send) {
            responses.add(send.response());
            RadiusTransport.RoundTrip trip = transport.exchange(send.attributes());
            replies.add(trip.reply());
            next = relay.receive(trip.reply(), trip.request());
        }
        return ((Relay.End) next).verdict();
    }
}
