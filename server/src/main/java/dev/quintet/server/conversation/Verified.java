package dev.quintet.server.conversation;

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
    Move conclude(MethodMessage response, Exchange exchange, Context context) {
        boolean indicate =
                context.options().resultIndication() && response.attributes().has(AttributeType.AT_RESULT_IND);
        return exchange.await(
                new Authorising(this, indicate), new Action.Authorise(exchange.subscriber(), exchange.fast()));
    }

    private Move refuse(Failure failure, Exchange exchange, Context context) {
        return exchange.send(new Failing(failure), notification(failure.notification(true), exchange, context));
    }

    private Move store(boolean notified, Exchange exchange) {
        return exchange.await(new Storing(this, notified), new Action.Store(confirmation));
    }

    private Move accept(Exchange exchange) {
        return new Move(
                exchange,
                new Phase.Ended(),
                new Action.Accept(
                        EapPacket.success(exchange.identifier()), keys.session().msk()));
    }

    /** RFC 4186 section 9.8. */
    private EapPacket notification(Notification notification, Exchange exchange, Context context) {
        List<Attribute> hidden = confirmation instanceof Confirmation.Fast fast
                ? List.of(AttributeType.AT_COUNTER.of(fast.counter()))
                : List.of();
        return exchange.request(Subtype.NOTIFICATION)
                .add(AttributeType.AT_NOTIFICATION.of(notification.code()))
                .encrypt(keys.method(), context.randomness(), hidden)
                .sign(keys.method(), Octets.EMPTY);
    }

    record Authorising(Verified verified, boolean indicate) implements Phase.AwaitingErrand {
        @Override
        public Move on(Event outcome, Exchange exchange, Context context) {
            return indicate
                    ? exchange.send(
                            new Indicating(verified), verified.notification(Notification.SUCCESS, exchange, context))
                    : verified.store(false, exchange);
        }

        @Override
        public Move onFailure(Failure failure, Exchange exchange, Context context) {
            return verified.refuse(failure, exchange, context);
        }
    }

    record Indicating(Verified verified) implements Phase.AwaitingAcknowledgement {
        @Override
        public Move onAcknowledged(Exchange exchange) {
            return verified.store(true, exchange);
        }

        @Override
        public Optional<String> silenceHint(EapPacket request, Exchange exchange) {
            return Optional.of(
                    "It had authenticated and asked for this success notification. If it cannot take one, set quintet.eap.result-indication=false.");
        }
    }

    record Storing(Verified verified, boolean notified) implements Phase.AwaitingErrand {
        @Override
        public Move on(Event outcome, Exchange exchange, Context context) {
            return verified.accept(exchange);
        }

        /** An exchange has one notification round at most (RFC 4186 section 6.1). */
        @Override
        public Move onFailure(Failure failure, Exchange exchange, Context context) {
            return notified ? exchange.reject(failure) : verified.refuse(failure, exchange, context);
        }
    }
}
