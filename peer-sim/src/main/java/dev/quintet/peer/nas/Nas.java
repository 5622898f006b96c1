package dev.quintet.peer.nas;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Relays one supplicant at a time to a RADIUS server (RFC 3579, RFC 3580). */
public final class Nas {
    private static final int MAX_ROUNDS = 50;
    private static final int FRAMED_USER = 2;
    private static final int WIRELESS_802_11 = 19;
    private static final List<RadiusAttribute> ABOUT_THIS_PORT = List.of(
            RadiusAttribute.of(RadiusAttribute.NAS_IDENTIFIER, "quintet-peer"),
            RadiusAttribute.of(RadiusAttribute.CALLING_STATION_ID, "02-00-00-00-00-01"),
            RadiusAttribute.of(RadiusAttribute.SERVICE_TYPE, FRAMED_USER),
            RadiusAttribute.of(RadiusAttribute.NAS_PORT_TYPE, WIRELESS_802_11),
            RadiusAttribute.of(RadiusAttribute.FRAMED_MTU, 1400));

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
        PeerStep step = supplicant.receive(
                EapPacket.request(0, EapPacket.IDENTITY, Octets.EMPTY).encode());
        List<RadiusAttribute> state = List.of();
        while (step instanceof PeerStep.Respond respond) {
            if (responses.size() == MAX_ROUNDS) {
                return Verdict.Failed.protocolError("The server has not decided after " + MAX_ROUNDS + " rounds.");
            }
            responses.add(respond.packet());
            RadiusTransport.RoundTrip trip =
                    transport.exchange(attributes(responses.get(0).data(), respond.packet(), state));
            RadiusPacket reply = trip.reply();
            replies.add(reply);
            step = supplicant.receive(reply.eapMessage().orElse(Octets.EMPTY));
            // RFC 3579 section 2.6.3: the RADIUS code decides, whatever the EAP packet inside says.
            if (reply.code() == RadiusPacket.ACCESS_ACCEPT) {
                return checkAccept(trip, step);
            }
            if (reply.code() != RadiusPacket.ACCESS_CHALLENGE) {
                return explainReject(reply, step, supplicant);
            }
            state = reply.all(RadiusAttribute.STATE);
        }
        return step instanceof PeerStep.Failed failed
                ? Verdict.Failed.of(failed.failure())
                : Verdict.Failed.protocolError("The peer has no answer to the server's challenge" + because(step));
    }

    private static List<RadiusAttribute> attributes(Octets identity, EapPacket response, List<RadiusAttribute> state) {
        List<RadiusAttribute> attributes = new ArrayList<>();
        if (!identity.isEmpty()) {
            attributes.add(new RadiusAttribute(
                    RadiusAttribute.USER_NAME,
                    identity.split(RadiusAttribute.MAX_VALUE_SIZE).get(0)));
        }
        attributes.addAll(ABOUT_THIS_PORT);
        attributes.addAll(RadiusAttribute.eapMessage(response.encode()));
        attributes.addAll(state);
        return attributes;
    }

    private Verdict checkAccept(RadiusTransport.RoundTrip trip, PeerStep step) {
        if (!(step instanceof PeerStep.Succeeded succeeded)) {
            return Verdict.Failed.protocolError("The server accepted a peer that has not succeeded" + because(step));
        }
        String cause = "key-mismatch";
        return transport
                .msk(trip)
                .fold(
                        msk -> msk.equals(succeeded.keys().msk())
                                ? new Verdict.Accepted()
                                : new Verdict.Failed(
                                        cause, "The MS-MPPE keys in the Access-Accept are not the peer's MSK."),
                        problem -> new Verdict.Failed(cause, "The Access-Accept has no usable keys: " + problem + "."));
    }

    private static Verdict explainReject(RadiusPacket reply, PeerStep step, Supplicant supplicant) {
        Optional<PeerFailure> known =
                step instanceof PeerStep.Failed failed ? Optional.of(failed.failure()) : supplicant.failure();
        String message = reply.find(RadiusAttribute.REPLY_MESSAGE)
                .map(text -> ": " + text.printable())
                .orElse(".");
        return Verdict.Failed.of(known.orElseGet(
                () -> new PeerFailure(PeerFailure.Cause.SERVER_REFUSED, "The server sent " + reply.title() + message)));
    }

    private static String because(PeerStep step) {
        return step instanceof PeerStep.Discard discard ? ": " + discard.reason() + "." : ".";
    }
}
