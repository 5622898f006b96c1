package dev.quintet.peer.nas;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.wire.radius.RadiusPacket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One conversation as it went over the wire. The last EAP response has no round if the server never answered it. */
public record Authentication(
        List<EapPacket> responses, List<RadiusPacket> replies, Verdict verdict, Duration duration) {
    public boolean isAccepted() {
        return verdict instanceof Verdict.Accepted;
    }

    /** The method that the peer last spoke. */
    public Optional<EapMethod> method() {
        return messages().map(MethodMessage::method).reduce((earlier, later) -> later);
    }

    public boolean isFast() {
        return sent(Subtype.REAUTHENTICATION) && !sent(Subtype.SIM_CHALLENGE) && !sent(Subtype.AKA_CHALLENGE);
    }

    public boolean wasResynchronised() {
        return sent(Subtype.SYNCHRONIZATION_FAILURE);
    }

    /** The last identity that the peer showed. */
    public Nai identity() {
        Stream<Octets> outer = responses.stream()
                .filter(packet -> packet.type() == EapPacket.IDENTITY)
                .map(EapPacket::data);
        Stream<Octets> inner =
                messages().flatMap(message -> message.attributes().find(AttributeType.AT_IDENTITY).stream());
        return new Nai(
                Stream.concat(outer, inner).reduce((earlier, later) -> later).orElse(Octets.EMPTY));
    }

    private boolean sent(Subtype subtype) {
        return messages().anyMatch(message -> message.subtype() == subtype);
    }

    private Stream<MethodMessage> messages() {
        return responses.stream().flatMap(packet -> MethodMessage.parse(packet).toOptional().stream());
    }
}
