package dev.quintet.cli.analysis;

import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import java.util.Optional;

/** An EAP request and its response. The capture may lack either. */
record Round(Optional<Packet> request, Optional<Packet> response) {
    /** An EAP packet. {@code message} is present if it is a well-formed one of a SIM-based method. */
    record Packet(EapPacket eap, Optional<MethodMessage> message) {
        static Packet of(EapPacket eap) {
            return new Packet(eap, MethodMessage.parse(eap).toOptional());
        }
    }

    Optional<MethodMessage> asked() {
        return request.flatMap(Packet::message);
    }

    Optional<MethodMessage> asked(Subtype subtype) {
        return asked().filter(message -> message.subtype() == subtype);
    }

    Optional<MethodMessage> answered() {
        return response.flatMap(Packet::message);
    }

    Optional<MethodMessage> answered(Subtype subtype) {
        return answered().filter(message -> message.subtype() == subtype);
    }

    /** The response, if it has this EAP type. */
    Optional<EapPacket> responseOfType(int type) {
        return response.map(Packet::eap).filter(packet -> packet.type() == type);
    }

    boolean isChallenge() {
        return asked(Subtype.AKA_CHALLENGE).isPresent()
                || asked(Subtype.SIM_CHALLENGE).isPresent();
    }

    /** Whether the peer gave up. */
    boolean isRefused() {
        return answered(Subtype.AUTHENTICATION_REJECT).isPresent()
                || answered(Subtype.CLIENT_ERROR).isPresent();
    }
}
