package dev.quintet.peer.conformance;

import static dev.quintet.core.message.AttributeType.AT_CLIENT_ERROR_CODE;
import static dev.quintet.core.message.AttributeType.AT_MAC;
import static dev.quintet.peer.conformance.Finding.demand;
import static dev.quintet.peer.conformance.Finding.wellFormed;
import static dev.quintet.wire.radius.RadiusAttribute.STATE;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_ACCEPT;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_CHALLENGE;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_REJECT;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Notification;
import dev.quintet.core.message.Subtype;
import dev.quintet.peer.nas.RadiusTransport.RoundTrip;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** One conversation, which a case moves on step by step, and may spoil at any of them. */
final class Peer {
    private final EapMethod method;
    private final Nai outer;
    private final Port port;
    private final Responder responder;
    private UnaryOperator<List<RadiusAttribute>> dress = UnaryOperator.identity();

    /** Kept, because a card accepts each challenge only once. */
    private Optional<RawMessage> answer = Optional.empty();

    Peer(EapMethod method, Nai outer, Port port, Responder responder) {
        this.method = method;
        this.outer = outer;
        this.port = port;
        this.responder = responder;
    }

    Port port() {
        return port;
    }

    Responder responder() {
        return responder;
    }

    /** Changes the attributes of every request from now on. */
    Peer dressing(UnaryOperator<List<RadiusAttribute>> change) {
        dress = change;
        return this;
    }

    EapPacket identityResponse() {
        return EapPacket.response(0, EapPacket.IDENTITY, outer.bytes());
    }

    /** Gives the outer identity, and asks for this peer's method if the server proposes another. */
    Peer open() {
        send(identityResponse());
        while (isChallenged() && eap().type() != method.type() && port.trips().size() <= EapMethod.values().length) {
            send(
                    eap().type() == EapPacket.IDENTITY
                            ? EapPacket.response(eap().identifier(), EapPacket.IDENTITY, outer.bytes())
                            : EapPacket.response(eap().identifier(), EapPacket.NAK, Octets.of(method.type())));
        }
        return this;
    }

    /** Answers rightly until the right answer is one with AT_MAC: that to a challenge, or to a re-authentication. */
    Peer toProof() {
        while (!answer().has(AT_MAC)) {
            demand(
                    request().notification().isEmpty(),
                    "The server sent " + seen() + " where a challenge was due. Check that it knows this identity.");
            send(answer());
        }
        return this;
    }

    /** Answers rightly until the server decides. */
    Peer finish() {
        while (isChallenged()) {
            send(answer());
        }
        return this;
    }

    Peer expectAccept() {
        finish();
        demand(reply().code() == ACCESS_ACCEPT, "The server ended with " + seen() + ".");
        return this;
    }

    /** How the refusal is made is the subject of other cases. */
    void expectRefusal() {
        boolean notified = isInMethod()
                && request().notification().filter(Notification::impliesFailure).isPresent();
        demand(notified || reply().code() == ACCESS_REJECT, "The server went on with " + seen() + ".");
        demand(finish().reply().code() != ACCESS_ACCEPT, "The server notified a failure, and then accepted.");
    }

    /** Sends the right answer after a change. Its AT_MAC covers the change. */
    Peer sendChanged(UnaryOperator<RawMessage> change) {
        return send(change.apply(answer()));
    }

    Peer sendWrongMac() {
        return send(
                responder.sign(answer()).editing(AT_MAC, Forgery::flipLastBit).packet());
    }

    Peer send(RawMessage response) {
        return send(responder.sign(response).packet());
    }

    Peer send(EapPacket packet) {
        return send(packet.encode());
    }

    Peer send(Octets eap) {
        port.exchange(wrap(eap));
        // A message for the user may come at any time (RFC 4186 section 6.1).
        while (isChallenged()
                && eapIn(reply())
                        .filter(request -> request.type() == EapPacket.NOTIFICATION)
                        .isPresent()) {
            port.exchange(wrap(EapPacket.response(eap().identifier(), EapPacket.NOTIFICATION, Octets.EMPTY)
                    .encode()));
        }
        answer = Optional.empty();
        return this;
    }

    /** The next Access-Request of this conversation. */
    RadiusPacket wrap(Octets eap) {
        List<RadiusAttribute> attributes = port.attributes(outer, eap);
        if (isChallenged()) {
            attributes.addAll(reply().all(STATE));
        }
        return port.request(dress.apply(attributes));
    }

    /** The right answer to the pending request. */
    RawMessage answer() {
        if (answer.isEmpty()) {
            answer = Optional.of(responder.respondTo(request()));
        }
        return answer.orElseThrow();
    }

    /** An answer to the pending request that has no attributes yet. */
    RawMessage blank(Subtype subtype) {
        return RawMessage.response(eap().identifier(), method, subtype);
    }

    RawMessage clientError() {
        return blank(Subtype.CLIENT_ERROR).plus(AT_CLIENT_ERROR_CODE.of(ClientError.UNABLE_TO_PROCESS.code()));
    }

    /** Frees the server of a conversation that a case has no more use for. */
    void hangUp() {
        try {
            if (isInMethod()) {
                port.send(wrap(clientError().packet().encode()).encode());
            }
        } catch (Finding alreadyGraded) {
            // The case has its grade, and the server's own timeout does the rest.
        }
    }

    RoundTrip lastTrip() {
        return port.trips().get(port.trips().size() - 1);
    }

    RadiusPacket reply() {
        return lastTrip().reply();
    }

    EapPacket eap() {
        return wellFormed(EapPacket.parse(reply().eapMessage().orElse(Octets.EMPTY)));
    }

    boolean isInMethod() {
        return isChallenged() && eapIn(reply()).filter(this::isOurs).isPresent();
    }

    /** The pending request. */
    RawMessage request() {
        demand(isInMethod(), "The server sent " + seen() + " where a request of " + method.title() + " was due.");
        return wellFormed(RawMessage.parse(eap()));
    }

    /** The method's requests so far, as they arrived. */
    List<EapPacket> packets() {
        return port.trips().stream()
                .flatMap(trip -> eapIn(trip.reply()).stream())
                .filter(this::isOurs)
                .toList();
    }

    List<RawMessage> requests() {
        return packets().stream()
                .map(packet -> wellFormed(RawMessage.parse(packet)))
                .toList();
    }

    /** The last challenge so far. */
    RawMessage challenge() {
        return requests().stream()
                .filter(RawMessage::isChallenge)
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> Finding.obstacle("The server never sent a challenge."));
    }

    List<IdentityRequest> identityRequests() {
        return requests().stream()
                .flatMap(request -> request.identityRequests().stream())
                .toList();
    }

    /** The last reply, in words. */
    String seen() {
        return describe(reply());
    }

    static String describe(RadiusPacket reply) {
        if (reply.code() != ACCESS_CHALLENGE) {
            return reply.title();
        }
        return eapIn(reply)
                .map(eap -> MethodMessage.parse(eap).fold(MethodMessage::title, problem -> "EAP type " + eap.type()))
                .orElse("an Access-Challenge without valid EAP");
    }

    static Optional<EapPacket> eapIn(RadiusPacket packet) {
        return packet.eapMessage().flatMap(bytes -> EapPacket.parse(bytes).toOptional());
    }

    private boolean isOurs(EapPacket packet) {
        return packet.code() == EapPacket.Code.REQUEST && packet.type() == method.type();
    }

    private boolean isChallenged() {
        return !port.trips().isEmpty() && reply().code() == ACCESS_CHALLENGE;
    }
}
