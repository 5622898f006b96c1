package dev.quintet.server.scenario;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.Subtype;
import java.util.Optional;

/** Faults in the bytes of a request. */
final class MessageFaults {
    private MessageFaults() {}

    record BadMac() implements Script {
        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return pending.unchangedIf(pending.isChallenge())
                    .map(packet ->
                            EapPacket.request(packet.identifier(), packet.type(), Forgery.flipLastBit(packet.data())));
        }

        /** A stale SQN and a KDF are settled before there is a key to check the MAC with. */
        @Override
        public boolean injectsAgain(Reply reply) {
            return reply.precedesKeys();
        }

        @Override
        public Reaction judge(Reply reply) {
            return reply.judged(
                    reply.is(Subtype.CLIENT_ERROR),
                    "A wrong AT_MAC must get Client-Error (section 6.3.1 of RFC 4186 and RFC 4187).");
        }
    }

    record UnknownAttribute(int type) implements Script {
        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return pending.changedIf(pending.isChallenge(), request -> request.withUnknown(type));
        }

        @Override
        public Reaction judge(Reply reply) {
            return type == Scenario.SKIPPABLE_TYPE
                    ? reply.judged(
                            reply.goesOn(),
                            "An unknown skippable attribute must be ignored (section 8.1 of RFC 4186 and RFC 4187).")
                    : reply.judged(
                            reply.is(Subtype.CLIENT_ERROR),
                            "An unknown attribute that is not skippable must get Client-Error (section 8.1 of RFC 4186 and RFC 4187).");
        }
    }

    /** Behind an anonymous identity the first Start is over by now, so the fault is a second one. */
    record UnsupportedVersion() implements Script.Full {
        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return pending.unchangedIf(pending.request().method() == EapMethod.SIM
                            && pending.request().subtype() != Subtype.NOTIFICATION)
                    .map(packet -> MessageBuilder.request(packet.identifier(), EapMethod.SIM, Subtype.SIM_START)
                            .add(AttributeType.AT_VERSION_LIST.of(2))
                            .build());
        }

        @Override
        public Reaction judge(Reply reply) {
            return reply.judged(
                    reply.isClientError(ClientError.UNSUPPORTED_VERSION),
                    "A list without a supported version must get Client-Error 1 (RFC 4186 section 4.1).");
        }
    }
}
