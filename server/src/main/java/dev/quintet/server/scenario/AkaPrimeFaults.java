package dev.quintet.server.scenario;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.Subtype;
import dev.quintet.server.eap.MethodOptions;
import java.util.List;
import java.util.Optional;

/** Faults in what RFC 9048 adds. */
final class AkaPrimeFaults {
    private AkaPrimeFaults() {}

    record WrongNetworkName() implements Script.Full {
        @Override
        public MethodOptions options(MethodOptions normal, boolean injected) {
            return normal.withNetworkName(
                    Octets.utf8(normal.networkName().startsWith(Octets.utf8("WIMAX")) ? "WLAN" : "WIMAX"));
        }

        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return pending.unchangedIf(pending.request().attributes().has(AttributeType.AT_KDF_INPUT));
        }

        @Override
        public Reaction judge(Reply reply) {
            return reply.judged(
                    reply.is(Subtype.AUTHENTICATION_REJECT) || reply.goesOn(),
                    "A peer that expects another name either sends Authentication-Reject, or warns and goes on, as its policy says (RFC 9048 section 3.1).");
        }
    }

    record KdfNegotiation() implements Script.Full {
        private static final int UNASSIGNED = 0xfffe;

        @Override
        public MethodOptions options(MethodOptions normal, boolean injected) {
            return normal.withKdfs(List.of(UNASSIGNED, MethodConstants.KDF));
        }

        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return pending.unchangedIf(pending.request().attributes().has(AttributeType.AT_KDF));
        }

        @Override
        public boolean injectsAgain(Reply reply) {
            return false;
        }

        @Override
        public Reaction judge(Reply reply) {
            return reply.judged(
                    reply.asksForKdf(),
                    "A peer that supports only a later function must ask for it with AT_KDF alone (RFC 9048 section 3.2).");
        }
    }

    record BiddingDown() implements Script.Full {
        @Override
        public MethodOptions options(MethodOptions normal, boolean injected) {
            return normal.withMethods(List.of(EapMethod.AKA));
        }

        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return pending.changedIf(
                    pending.request().subtype() == Subtype.AKA_CHALLENGE
                            && pending.request().method() == EapMethod.AKA,
                    request -> request.with(AttributeType.AT_BIDDING.of(MethodConstants.PREFERS_AKA_PRIME)));
        }

        @Override
        public boolean injectsAgain(Reply reply) {
            return reply.precedesKeys();
        }

        @Override
        public Reaction judge(Reply reply) {
            boolean supportsAkaPrime = reply.opening().method().equals(Optional.of(EapMethod.AKA_PRIME));
            return reply.judged(
                    reply.is(Subtype.AUTHENTICATION_REJECT) || (reply.goesOn() && !supportsAkaPrime),
                    "A peer that supports EAP-AKA' must send Authentication-Reject, and any other goes on (RFC 9048 section 4).");
        }
    }
}
