package dev.quintet.peer.qmi.modem;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.peer.qmi.Auth;
import dev.quintet.peer.qmi.AuthMessage;
import dev.quintet.peer.qmi.LittleEndian;
import dev.quintet.peer.qmi.QmiError;
import dev.quintet.peer.qmi.Tlvs;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One EAP conversation, on the slot that was bound when it started. */
final class EapSession {
    private final Slot slot;
    private final EapPeer peer;
    private final BiConsumer<AuthMessage, Tlvs> indicate;
    private @Nullable EapPacket lastAnswered;
    private @Nullable Secret msk;

    EapSession(Slot slot, PeerSettings settings, Randomness randomness, BiConsumer<AuthMessage, Tlvs> indicate) {
        this.slot = slot;
        this.peer = new EapPeer(settings, slot.card(), slot.identities(), randomness);
        this.indicate = indicate;
    }

    /** The EAP response, which is empty after EAP-Success and EAP-Failure. */
    Octets receive(Octets eap) throws Declined {
        EapPacket packet = EapPacket.parse(eap).orThrow(problem -> new Declined(QmiError.INVALID_ARG));
        PeerStep step = slot.exclusively(() -> peer.receive(eap));
        Declined.unless(!(step instanceof PeerStep.Discard), QmiError.INVALID_OPERATION);
        if (step instanceof PeerStep.Respond respond) {
            if (!packet.equals(lastAnswered)) {
                reportNotification(packet, respond.packet());
            }
            lastAnswered = packet;
            return respond.packet().encode();
        }
        if (step instanceof PeerStep.Succeeded succeeded) {
            msk = succeeded.keys().msk();
        }
        indicate.accept(
                AuthMessage.EAP_SESSION_RESULT_IND,
                Tlvs.of(Tlvs.MANDATORY, Octets.of(msk == null ? Auth.EAP_FAILURE : Auth.SUCCESS)));
        return Octets.EMPTY;
    }

    Secret key() throws Declined {
        if (msk == null) {
            throw new Declined(QmiError.INVALID_OPERATION);
        }
        return msk;
    }

    /** Only a notification that the peer acknowledged counts: a forged one gets a Client-Error. */
    private void reportNotification(EapPacket request, EapPacket response) {
        if (MethodMessage.parse(response)
                .toOptional()
                .filter(message -> message.subtype() == Subtype.NOTIFICATION)
                .isPresent()) {
            Parsed.by(() -> MethodMessage.parse(request).orThrow().attributes().number(AttributeType.AT_NOTIFICATION))
                    .toOptional()
                    .ifPresent(code -> indicate.accept(
                            AuthMessage.EAP_NOTIFICATION_CODE_IND, Tlvs.of(Tlvs.MANDATORY, LittleEndian.of(code, 2))));
        }
    }
}
