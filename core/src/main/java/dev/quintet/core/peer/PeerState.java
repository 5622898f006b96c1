package dev.quintet.core.peer;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;

/** The phases of a method run. */
sealed interface PeerState permits Negotiating, Authenticated, PeerState.Refused {
    Turn answer(MethodMessage request, PeerContext context) throws MalformedException, Refusal;

    /** One end has given up. Only EAP-Failure may follow. */
    record Refused(PeerFailure failure) implements PeerState {
        @Override
        public Turn answer(MethodMessage request, PeerContext context) throws MalformedException {
            // Some servers send a notification even after the peer's own error, and it must be acknowledged.
            if (request.subtype() == Subtype.NOTIFICATION
                    && !request.attributes().has(AttributeType.AT_MAC)) {
                return new Turn(this, PeerContext.reply(request).build());
            }
            throw new MalformedException(request.title() + " came after a failure");
        }
    }
}
