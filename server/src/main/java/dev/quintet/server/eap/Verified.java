package dev.quintet.server.eap;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.message.Attribute;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Notification;
import dev.quintet.core.message.Subtype;
import java.util.List;
import java.util.Optional;

/**
 * The peer has proved itself. The stores change last of all, so that a conversation abandoned at the result indication
 * leaves them alone, and the accept waits for them. That step also finds a subscriber who was barred meanwhile, so it is
 * taken even with no identity to keep.
 */
record Verified(KeySchedule.Keys keys, Confirmation confirmation) {
    /** RFC 4186 section 6.2. */
    Move conclude(MethodMessage response, MethodContext context, Environment environment) {
        boolean indicate = environment.options().resultIndication()
                && response.attributes().has(AttributeType.AT_RESULT_IND);
        return context.await(
                new Authorising(this, indicate), new Action.Authorise(context.subscriber(), context.fast()));
    }

    private Move refuse(Failure failure, MethodContext context, Environment environment) {
        return context.send(new Failing(failure), notification(failure.notification(true), context, environment));
    }

    private Move store(boolean notified, MethodContext context) {
        return context.await(new Storing(this, notified), new Action.Store(confirmation));
    }

    private Move accept(MethodContext context) {
        return new Move(
                context,
                new Phase.Ended(),
                new Action.Accept(
                        EapPacket.success(context.identifier()), keys.session().msk()));
    }

    /** RFC 4186 section 9.8. */
    private EapPacket notification(Notification notification, MethodContext context, Environment environment) {
        List<Attribute> hidden = confirmation instanceof Confirmation.Fast fast
                ? List.of(AttributeType.AT_COUNTER.of(fast.counter()))
                : List.of();
        return context.request(Subtype.NOTIFICATION)
                .add(AttributeType.AT_NOTIFICATION.of(notification.code()))
                .encrypt(keys.method(), environment.randomness(), hidden)
                .sign(keys.method(), Octets.EMPTY);
    }

    record Authorising(Verified verified, boolean indicate) implements Phase.AwaitingBackend {
        @Override
        public Move on(Event outcome, MethodContext context, Environment environment) {
            return indicate
                    ? context.send(
                            new Indicating(verified), verified.notification(Notification.SUCCESS, context, environment))
                    : verified.store(false, context);
        }

        @Override
        public Move onFailure(Failure failure, MethodContext context, Environment environment) {
            return verified.refuse(failure, context, environment);
        }
    }

    record Indicating(Verified verified) implements Phase.AwaitingAcknowledgement {
        @Override
        public Move onAcknowledged(MethodContext context) {
            return verified.store(true, context);
        }

        @Override
        public Optional<String> silenceHint(EapPacket request, MethodContext context) {
            return Optional.of(
                    "It had authenticated and asked for this success notification. If it cannot take one, set quintet.eap.result-indication=false.");
        }
    }

    record Storing(Verified verified, boolean notified) implements Phase.AwaitingBackend {
        @Override
        public Move on(Event outcome, MethodContext context, Environment environment) {
            return verified.accept(context);
        }

        /** An exchange has one notification round at most (RFC 4186 section 6.1). */
        @Override
        public Move onFailure(Failure failure, MethodContext context, Environment environment) {
            return notified ? context.reject(failure) : verified.refuse(failure, context, environment);
        }
    }
}
