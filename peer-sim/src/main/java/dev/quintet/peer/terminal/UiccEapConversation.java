package dev.quintet.peer.terminal;

import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Status;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.core.peer.PeerStep;
import java.util.Optional;

/** The terminal's EAP layer (TS 102 310 section 5.1): it hands each packet to the client for its method. */
final class UiccEapConversation extends CardConversation {
    private final UiccEapTerminal card;
    private final Optional<Nai> outerIdentity;
    private EapMethod client;
    private boolean started;
    private Optional<EapPacket> identityResponse = Optional.empty();

    UiccEapConversation(UiccEapTerminal card, Optional<Nai> outerIdentity) {
        this.card = card;
        this.outerIdentity = outerIdentity;
        this.client = card.methods().get(0);
    }

    @Override
    PeerStep onRequest(EapPacket request) throws MalformedException {
        if (request.type() == EapPacket.NOTIFICATION || (started && request.type() == client.type())) {
            return relay(request);
        }
        if (started) {
            return new PeerStep.Discard("EAP type " + request.type() + " came in the middle of " + client.title());
        }
        if (request.type() == EapPacket.IDENTITY) {
            PeerStep step = outerIdentity.isPresent()
                    ? announce(EapPacket.response(
                            request.identifier(),
                            EapPacket.IDENTITY,
                            outerIdentity.get().bytes()))
                    : relay(request);
            identityResponse =
                    step instanceof PeerStep.Respond respond ? Optional.of(respond.packet()) : Optional.empty();
            return step;
        }
        Optional<EapMethod> offered = EapMethod.ofType(request.type()).filter(card.methods()::contains);
        if (offered.isEmpty()) {
            return nak(request, card.methods());
        }
        if (offered.get() != client) {
            client = offered.get();
            identityResponse.ifPresent(this::announce);
        }
        started = true;
        return relay(request);
    }

    @Override
    PeerStep onSuccess(EapPacket success) throws MalformedException {
        return deliver(success).isPresent() && card.isAuthenticated(client)
                ? new PeerStep.Succeeded(card.keys())
                : new PeerStep.Discard("the card does not take EAP-Success at this point");
    }

    @Override
    void onFailure(EapPacket packet) {
        if (card.authenticate(client, packet).sw() != Status.EAP_FAILURE.word(Dialect.UICC)) {
            fail(
                    PeerFailure.Cause.SERVER_REFUSED,
                    "The server sent EAP-Failure, which the card did not acknowledge with status 9862.");
        }
    }

    /** Tells the client of an identity that it did not choose, because its keys may derive from it. */
    private PeerStep announce(EapPacket response) {
        deliver(response);
        return new PeerStep.Respond(response);
    }

    private PeerStep relay(EapPacket request) throws MalformedException {
        Optional<Octets> answer = deliver(request);
        if (answer.isEmpty()) {
            return new PeerStep.Discard("the card ignored the request");
        }
        EapPacket response = EapPacket.parse(answer.get()).orThrow();
        MethodMessage.parse(response).toOptional().ifPresent(message -> noteRefusal(message, request));
        return new PeerStep.Respond(response);
    }

    /** The card gives no reasons, so this is what its answer lets one conclude. */
    private void noteRefusal(MethodMessage response, EapPacket request) {
        Optional<MethodMessage> asked = MethodMessage.parse(request).toOptional();
        if (response.subtype() == Subtype.AUTHENTICATION_REJECT) {
            fail(
                    PeerFailure.Cause.NETWORK_AUTH_REJECTED,
                    "The card refused the network's AUTN: the card and the HLR differ in the WLAN key, OP/OPc or algorithm, or the challenge breaks a rule of EAP-AKA'.");
        } else if (response.subtype() != Subtype.CLIENT_ERROR) {
            return;
        } else if (asked.filter(message -> message.attributes().has(AttributeType.AT_PERMANENT_ID_REQ))
                .isPresent()) {
            fail(PeerFailure.Cause.POLICY, "The server asked for the IMSI, and the card withheld it.");
        } else {
            int code = response.attributes()
                    .find(AttributeType.AT_CLIENT_ERROR_CODE)
                    .orElseThrow()
                    .u16(0);
            boolean signed = asked.filter(message -> message.attributes().has(AttributeType.AT_MAC))
                    .isPresent();
            fail(
                    PeerFailure.Cause.PROTOCOL_ERROR,
                    "The card answered " + asked.map(MethodMessage::title).orElse("an invalid request")
                            + " with client error " + new ClientError(code) + "."
                            + (signed && code == 0
                                    ? " Most likely AT_MAC is wrong, because the card and the HLR differ in the WLAN key."
                                    : ""));
        }
    }

    /** Empty if the client silently ignores the packet. */
    private Optional<Octets> deliver(EapPacket packet) {
        ResponseApdu response = card.authenticate(client, packet);
        return response.sw() == Status.EAP_IGNORED.word(Dialect.UICC)
                ? Optional.empty()
                : Optional.of(CardLink.expectOk(response, "EAP AUTHENTICATE"));
    }
}
