package dev.quintet.peer.qmi.host;

import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.SessionKeys;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Notification;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.peer.qmi.Auth;
import dev.quintet.peer.qmi.AuthMessage;
import dev.quintet.peer.qmi.QmiError;
import dev.quintet.peer.qmi.Tlvs;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A conversation whose method runs in the modem. QMI gives no reasons, so they are read from the packets. */
final class ModemSupplicant implements Supplicant {
    private final AuthClient client;
    private @Nullable EapPacket lastResponse;
    private @Nullable Notification notification;

    ModemSupplicant(AuthClient client) {
        this.client = client;
    }

    @Override
    public PeerStep receive(Octets eap) {
        return EapPacket.parse(eap).fold(this::relay, PeerStep.Discard::new);
    }

    @Override
    public Optional<PeerFailure> failure() {
        client.takeIndication(AuthMessage.EAP_NOTIFICATION_CODE_IND)
                .ifPresent(indication -> notification = new Notification(
                        AuthClient.read(indication, fields -> fields.get(Tlvs.MANDATORY, Tlvs.number(2)))
                                .intValue()));
        if (notification != null && notification.impliesFailure()) {
            return Optional.of(new PeerFailure(
                    PeerFailure.Cause.SERVER_REFUSED,
                    "The server sent notification " + notification + ". Its log has the reason."));
        }
        return Optional.ofNullable(lastResponse).flatMap(ModemSupplicant::refusalIn);
    }

    private PeerStep relay(EapPacket packet) {
        Tlvs response = client.attempt(AuthMessage.SEND_EAP_PACKET, Tlvs.of(Tlvs.MANDATORY, packet.encode()));
        if (AuthClient.failedWith(response, QmiError.INVALID_OPERATION)
                || AuthClient.failedWith(response, QmiError.INVALID_ARG)) {
            return new PeerStep.Discard("the modem discarded the EAP packet");
        }
        Octets answer = AuthClient.read(
                AuthClient.succeeded(AuthMessage.SEND_EAP_PACKET.name(), response),
                fields -> fields.find(Tlvs.MANDATORY, OctetReader::rest).orElse(Octets.EMPTY));
        if (answer.isEmpty() || packet.code() != EapPacket.Code.REQUEST) {
            return result();
        }
        lastResponse =
                AuthClient.read(response, fields -> EapPacket.parse(answer).orThrow());
        return new PeerStep.Respond(lastResponse);
    }

    private PeerStep result() {
        long result = AuthClient.read(
                client.awaitIndication(AuthMessage.EAP_SESSION_RESULT_IND),
                fields -> fields.get(Tlvs.MANDATORY, Tlvs.number(1)));
        if (result != Auth.SUCCESS) {
            return new PeerStep.Failed(failure()
                    .orElseGet(() -> new PeerFailure(
                            PeerFailure.Cause.SERVER_REFUSED,
                            "The modem reports failure. The server's log has the reason.")));
        }
        Octets msk = AuthClient.read(
                client.call(AuthMessage.GET_EAP_SESSION_KEYS, Tlvs.NONE),
                fields -> new OctetReader(fields.get(Tlvs.MANDATORY, OctetReader::rest))
                        .take(SessionKeys.KEY_SIZE, "the session key"));
        // The EMSK stays in the modem.
        return new PeerStep.Succeeded(new SessionKeys(new Secret(msk), new Secret(Octets.EMPTY)));
    }

    private static Optional<PeerFailure> refusalIn(EapPacket response) {
        if (response.type() == EapPacket.NAK) {
            return Optional.of(new PeerFailure(
                    PeerFailure.Cause.NO_COMMON_METHOD, "The server offers no method that the modem's session runs."));
        }
        return MethodMessage.parse(response).toOptional().flatMap(message -> switch (message.subtype()) {
            case AUTHENTICATION_REJECT ->
                Optional.of(new PeerFailure(
                        PeerFailure.Cause.NETWORK_AUTH_REJECTED,
                        "The modem refused AUTN. Check that its card and the HLR have the same K and OPc."));
            case CLIENT_ERROR ->
                Optional.of(
                        new PeerFailure(
                                PeerFailure.Cause.PROTOCOL_ERROR,
                                "The modem sent Client-Error, and QMI does not say why. After a challenge, suspect a wrong K or OPc."));
            default -> Optional.empty();
        });
    }
}
