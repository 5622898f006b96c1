package dev.quintet.peer.nas;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.wire.radius.MppeKeys;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The NAS's part in one conversation, without a socket or a clock (RFC 3579, RFC 3580). */
public final class Relay {
    static final RadiusAttribute NAME = RadiusAttribute.of(RadiusAttribute.NAS_IDENTIFIER, "quintet-peer");

    private static final String KEY_MISMATCH = "key-mismatch";
    private static final int MAX_ROUNDS = 50;
    private static final int FRAMED_USER = 2;
    private static final int WIRELESS_802_11 = 19;
    private static final Octets IDENTITY_REQUEST =
            EapPacket.request(0, EapPacket.IDENTITY, Octets.EMPTY).encode();
    private static final List<RadiusAttribute> ABOUT_THIS_PORT = List.of(
            NAME,
            RadiusAttribute.of(RadiusAttribute.SERVICE_TYPE, FRAMED_USER),
            RadiusAttribute.of(RadiusAttribute.NAS_PORT_TYPE, WIRELESS_802_11),
            RadiusAttribute.of(RadiusAttribute.FRAMED_MTU, 1400));

    public sealed interface Next {}

    public record Send(EapPacket response, List<RadiusAttribute> attributes) implements Next {}

    public record End(Verdict verdict) implements Next {}

    private final Supplicant supplicant;
    private final SharedSecret secret;
    private final List<RadiusAttribute> constant = new ArrayList<>(ABOUT_THIS_PORT);
    private int rounds;

    public Relay(Supplicant supplicant, SharedSecret secret, String callingStation) {
        this.supplicant = supplicant;
        this.secret = secret;
        constant.add(RadiusAttribute.of(RadiusAttribute.CALLING_STATION_ID, callingStation));
    }

    /** RFC 3579 section 3.2 asks for Message-Authenticator wherever there is EAP, so a bare reject may lack it. */
    public static boolean isGenuine(RadiusPacket reply, RadiusPacket request, SharedSecret secret) {
        SharedSecret.Check check = secret.checkReply(reply, request);
        return check == SharedSecret.Check.VALID
                || (check == SharedSecret.Check.NO_MESSAGE_AUTHENTICATOR
                        && reply.code() == RadiusPacket.ACCESS_REJECT
                        && reply.eapMessage().isEmpty());
    }

    public Next start() {
        PeerStep step = supplicant.receive(IDENTITY_REQUEST);
        if (step instanceof PeerStep.Respond respond && !respond.packet().data().isEmpty()) {
            Octets identity = respond.packet().data();
            constant.add(
                    0,
                    new RadiusAttribute(
                            RadiusAttribute.USER_NAME,
                            identity.slice(0, Math.min(identity.size(), RadiusAttribute.MAX_VALUE_SIZE))));
        }
        return forward(step, List.of());
    }

    /** RFC 3579 section 2.6.3: the RADIUS code decides, whatever the EAP packet inside says. */
    public Next receive(RadiusPacket reply, RadiusPacket request) {
        PeerStep step = supplicant.receive(reply.eapMessage().orElse(Octets.EMPTY));
        return switch (reply.code()) {
            case RadiusPacket.ACCESS_CHALLENGE -> forward(step, reply.all(RadiusAttribute.STATE));
            case RadiusPacket.ACCESS_ACCEPT -> new End(checkAccept(reply, request, step));
            default -> new End(explainReject(reply, step));
        };
    }

    /** How many requests it has asked to send. */
    public int rounds() {
        return rounds;
    }

    private Next forward(PeerStep step, List<RadiusAttribute> state) {
        if (!(step instanceof PeerStep.Respond respond)) {
            return new End(
                    step instanceof PeerStep.Failed failed
                            ? Verdict.Failed.of(failed.failure())
                            : Verdict.Failed.protocolError(
                                    "The peer has no answer to the server's challenge" + because(step)));
        }
        if (rounds == MAX_ROUNDS) {
            return new End(Verdict.Failed.protocolError("The server has not decided after " + MAX_ROUNDS + " rounds."));
        }
        rounds++;
        List<RadiusAttribute> attributes = new ArrayList<>(constant.size() + 2);
        attributes.addAll(constant);
        attributes.addAll(RadiusAttribute.eapMessage(respond.packet().encode()));
        attributes.addAll(state);
        return new Send(respond.packet(), attributes);
    }

    private Verdict checkAccept(RadiusPacket accept, RadiusPacket request, PeerStep step) {
        if (step instanceof PeerStep.Failed failed
                && failed.failure().cause() == PeerFailure.Cause.POLICY
                && supplicant.failure().isEmpty()) {
            // The exchange was in order up to EAP-Success, and the device will not take its result.
            return Verdict.Failed.of(failed.failure());
        }
        if (!(step instanceof PeerStep.Succeeded succeeded)) {
            return Verdict.Failed.protocolError("The server accepted a peer that has not succeeded" + because(step));
        }

        return MppeKeys.unwrap(accept, secret, request)
                .fold(
                        msk -> msk.equals(succeeded.keys().msk())
                                ? checkKeyName(accept, request, succeeded.sessionId())
                                : new Verdict.Failed(
                                        KEY_MISMATCH, "The MS-MPPE keys in the Access-Accept are not the peer's MSK."),
                        problem -> new Verdict.Failed(
                                KEY_MISMATCH, "The Access-Accept has no usable keys: " + problem + "."));
    }

    /** RFC 7268 section 2.2. Where a card or a modem keeps the Session-Id to itself, any name passes. */
    private static Verdict checkKeyName(RadiusPacket accept, RadiusPacket request, Octets sessionId) {
        if (!request.find(RadiusAttribute.EAP_KEY_NAME).equals(Optional.of(Octets.of(0)))) {
            return new Verdict.Accepted();
        }
        Optional<Octets> name = accept.find(RadiusAttribute.EAP_KEY_NAME);
        if (name.isEmpty()) {
            return new Verdict.Failed(KEY_MISMATCH, "The Access-Accept lacks the EAP-Key-Name that was asked for.");
        }
        return sessionId.isEmpty() || sessionId.equals(name.get())
                ? new Verdict.Accepted()
                : new Verdict.Failed(KEY_MISMATCH, "EAP-Key-Name is not the peer's Session-Id, " + sessionId + ".");
    }

    private Verdict explainReject(RadiusPacket reply, PeerStep step) {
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
