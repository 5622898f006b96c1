package dev.quintet.server.scenario;

import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Notification;
import dev.quintet.core.message.Subtype;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Event;
import java.time.Duration;
import java.util.Optional;

/** Faults in how a conversation ends, or fails to. */
final class ResultFaults {
    private ResultFaults() {}

    /** The state machine is told of a failure, and its own notification gets the code. */
    record Notify(Notification notification, boolean afterAuthentication) implements Script {
        @Override
        public Event alterResult(Event outcome) {
            boolean due =
                    afterAuthentication ? outcome instanceof Event.Authorised : !(outcome instanceof Event.CallFailed);
            return due
                    ? new Event.CallFailed(Cause.SCENARIO.because("The server sent notification " + notification + "."))
                    : outcome;
        }

        /** A real failure in the other phase keeps its own code. */
        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return pending.changedIf(
                    pending.request().subtype() == Subtype.NOTIFICATION
                            && pending.request().attributes().has(AttributeType.AT_MAC) == afterAuthentication,
                    request -> request.with(AttributeType.AT_NOTIFICATION.of(notification.code())));
        }

        @Override
        public Reaction judge(Reply reply) {
            boolean needsMac = !notification.isBeforeAuthentication();
            if (needsMac && !afterAuthentication) {
                return reply.judged(
                        reply.is(Subtype.CLIENT_ERROR),
                        "A code whose P bit is clear must get Client-Error before authentication (sections 6.1 and 6.3.1 of RFC 4186 and RFC 4187).");
            }
            boolean mayBeForbidden = needsMac
                    ? notification.equals(Notification.SUCCESS)
                    : afterAuthentication || !notification.impliesFailure();
            if (mayBeForbidden && reply.is(Subtype.CLIENT_ERROR)) {
                return reply.unjudged(
                        "A peer may take it for an error if the P bit comes with AT_MAC or the S bit, or success comes unasked (sections 6.1 and 6.2 of RFC 4186 and RFC 4187).");
            }
            return reply.judged(
                    reply.is(Subtype.NOTIFICATION) && reply.has(AttributeType.AT_MAC) == needsMac,
                    "A notification must be acknowledged, with AT_MAC only if its P bit is clear (section 6.1 of RFC 4186 and RFC 4187).");
        }
    }

    /** The RADIUS code stays Access-Challenge, so the NAS admits no one (RFC 3579 section 2.6.3). */
    record EarlySuccess() implements Script {
        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return pending.unchangedIf(pending.isChallenge())
                    .map(packet -> EapPacket.success((packet.identifier() - 1) & 0xff));
        }

        @Override
        public DeliveryOptions delivery() {
            return DeliveryOptions.LAST;
        }

        @Override
        public Reaction judge(Reply reply) {
            return reply.unjudged(
                    "An early EAP-Success must be discarded in silence (section 6.3.4 of RFC 4186 and RFC 4187), so only the device shows whether it believed it.");
        }
    }

    record Delay(Duration time) implements Script {
        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return pending.unchangedIf(true);
        }

        @Override
        public DeliveryOptions delivery() {
            return new DeliveryOptions(time, false, false);
        }

        @Override
        public Reaction judge(Reply reply) {
            return reply.judged(
                    true,
                    "The reply came " + time.toMillis()
                            + " ms late. How long to wait is up to the NAS and the peer (RFC 5080 section 2.2.1).");
        }
    }

    record Drop() implements Script {
        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return pending.unchangedIf(true);
        }

        @Override
        public DeliveryOptions delivery() {
            return DeliveryOptions.LOST;
        }

        @Override
        public Reaction judge(Reply reply) {
            return reply.judged(
                    true,
                    "The NAS retransmits a bounded number of times, then gives up or fails over (RFC 5080 section 2.2.1).");
        }
    }
}
