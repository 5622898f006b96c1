package dev.quintet.core.message;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import java.util.Optional;

/** The AKA-Identity rounds so far, which AT_CHECKCODE protects afterwards (RFC 4187 section 10.13). */
public record Checkcode(Octets transcript) {
    public static final Checkcode NO_ROUNDS = new Checkcode(Octets.EMPTY);

    public Checkcode plus(EapPacket request, EapPacket response) {
        return new Checkcode(Octets.concat(transcript, request.encode(), response.encode()));
    }

    public Attribute attribute(EapMethod method) {
        return AttributeType.AT_CHECKCODE.of(
                transcript.isEmpty() ? Octets.EMPTY : method.hash().digest(transcript));
    }

    /** The attribute is optional, so a message without it passes. */
    public void verify(MethodMessage message) throws MalformedException {
        Optional<Octets> received = message.attributes().find(AttributeType.AT_CHECKCODE);
        if (received.isPresent()
                && !received.get().equals(attribute(message.method()).payload())) {
            throw new MalformedException("AT_CHECKCODE is wrong, so the two ends saw different identity rounds");
        }
    }
}
