package dev.quintet.core.peer;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Notification;
import dev.quintet.core.message.Subtype;
import java.util.List;
import java.util.Optional;

/**
 * The server has proved itself, and the peer waits for its verdict.
 *
 * @param counter 0 in a full authentication
 * @param learned what to remember if the verdict is success
 * @param awaitsIndication whether a success notification must come before EAP-Success
 */
record Authenticated(
        KeySchedule.Keys keys,
        Octets sessionId,
        int counter,
        PeerMemory learned,
        boolean awaitsIndication,
        boolean notified)
        implements PeerState {

    static Authenticated fully(KeySchedule.Keys keys, Octets sessionId, MethodMessage request, PeerContext context)
            throws MalformedException {
        return of(keys, sessionId, 0, request.decrypt(keys.method()), request, context);
    }

    static Authenticated of(
            KeySchedule.Keys keys,
            Octets sessionId,
            int counter,
            Attributes hidden,
            MethodMessage request,
            PeerContext context) {
        PeerMemory learned = new PeerMemory(
                issued(hidden, AttributeType.AT_NEXT_PSEUDONYM)
                        .or(() -> context.memory().load(request.method()).pseudonym()),
                issued(hidden, AttributeType.AT_NEXT_REAUTH_ID)
                        .map(identity -> new PeerMemory.Reauth(identity, keys.method(), counter)));
        return new Authenticated(keys, sessionId, counter, learned, context.agreesToResultIndication(request), false);
    }

    /** An identity that could not be sent back is passed over, as a peer may (RFC 4186 section 4.2.1.8). */
    private static Optional<Nai> issued(Attributes hidden, AttributeType type) {
        return hidden.find(type)
                .map(name -> new Nai(name).withoutTrailingNuls())
                .filter(name -> !name.bytes().isEmpty() && name.bytes().size() <= Nai.MAX_SIZE);
    }

    /** RFC 4186 sections 9.8 and 9.9. */
    @Override
    public Turn answer(MethodMessage request, PeerContext context) throws MalformedException, Refusal {
        if (request.subtype() != Subtype.NOTIFICATION || notified) {
            throw new MalformedException(request.title() + " came when only the result may follow");
        }
        Notification notification = new Notification(request.attributes().number(AttributeType.AT_NOTIFICATION));
        if (notification.isBeforeAuthentication()) {
            // The server did not accept our response, so for it the challenge round never succeeded.
            return Negotiating.acknowledgeEarlyFailure(request);
        }
        if (!request.hasValidMac(keys.method(), Octets.EMPTY)) {
            throw Refusal.badMac("The AT_MAC of the server's notification is wrong.");
        }
        boolean fast = counter > 0;
        if (fast && request.decrypt(keys.method()).number(AttributeType.AT_COUNTER) != counter) {
            throw new MalformedException("the notification's AT_COUNTER is not that of this re-authentication");
        }
        EapPacket response = PeerContext.reply(request)
                .encrypt(
                        keys.method(),
                        context.randomness(),
                        fast ? List.of(AttributeType.AT_COUNTER.of(counter)) : List.of())
                .sign(keys.method(), Octets.EMPTY);
        if (notification.impliesFailure()) {
            return new Turn(Negotiating.refusedBy(notification), response);
        }
        return new Turn(
                new Authenticated(
                        keys,
                        sessionId,
                        counter,
                        learned,
                        awaitsIndication && !notification.equals(Notification.SUCCESS),
                        true),
                response);
    }
}
