package dev.quintet.peer.nas;

import dev.quintet.core.eap.EapPacket;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Relays one supplicant at a time to a RADIUS server (RFC 3579, RFC 3580). */
public final class Nas {
    private static final String CALLING_STATION = "02-00-00-00-00-01";

    private final RadiusTransport transport;

    private final List<RadiusAttribute> extra;

    public Nas(RadiusTransport transport) {
        this(transport, List.of());
    }

    /** {@code extra} goes into every request, in place of the NAS's own attributes of those types. */
    public Nas(RadiusTransport transport, List<RadiusAttribute> extra) {
        this.extra = List.copyOf(extra);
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

    /** How this NAS names itself and the session that an accept opened (RFC 2865 section 5.25, RFC 4372 section 2.1). */
    public List<RadiusAttribute> describe(Authentication accepted) {
        RadiusPacket accept = accepted.replies().get(accepted.replies().size() - 1);
        List<RadiusAttribute> names =
                withExtra(List.of(Relay.NAME, RadiusAttribute.of(RadiusAttribute.CALLING_STATION_ID, CALLING_STATION)));
        for (int type : List.of(
                RadiusAttribute.USER_NAME,
                RadiusAttribute.CLASS,
                RadiusAttribute.CHARGEABLE_USER_IDENTITY,
                RadiusAttribute.EAP_KEY_NAME)) {
            names.removeIf(attribute -> attribute.type() == type);
            names.addAll(type == RadiusAttribute.EAP_KEY_NAME ? List.of() : accept.all(type));
        }
        return names;
    }

    private List<RadiusAttribute> withExtra(List<RadiusAttribute> own) {
        List<RadiusAttribute> all = new ArrayList<>(own);
        all.removeIf(attribute -> extra.stream().anyMatch(given -> given.type() == attribute.type()));
        all.addAll(extra);
        return all;
    }

    private Verdict converse(Supplicant supplicant, List<EapPacket> responses, List<RadiusPacket> replies)
            throws RadiusTransport.NoAnswer {
        Relay relay = new Relay(supplicant, transport.secret(), CALLING_STATION);
        Relay.Next next = relay.start();
        while (next instanceof Relay.Send send) {
            responses.add(send.response());
            RadiusTransport.RoundTrip trip = transport.exchange(withExtra(send.attributes()));
            replies.add(trip.reply());
            next = relay.receive(trip.reply(), trip.request());
        }
        return ((Relay.End) next).verdict();
    }
}
