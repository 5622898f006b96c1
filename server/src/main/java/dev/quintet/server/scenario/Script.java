package dev.quintet.server.scenario;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.MethodOptions;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** One fault. Before it is injected, it may change backend calls and their results. It replaces one request, and
 * judges the response. It cannot make an accept: only the state machine does. */
interface Script {
    /** A request that the state machine is about to send. */
    record PendingRequest(MethodMessage request, Optional<MethodKeys> keys, Octets macExtra) {
        boolean isChallenge() {
            return Reply.PROOFS.contains(request.subtype());
        }

        Optional<EapPacket> unchangedIf(boolean condition) {
            return condition ? Optional.of(request.packet()) : Optional.empty();
        }

        Optional<EapPacket> changedIf(boolean condition, UnaryOperator<Forgery> change) {
            return condition ? Optional.of(change.apply(Forgery.of(request)).build(keys, macExtra)) : Optional.empty();
        }
    }

    default MethodOptions options(MethodOptions normal, boolean injected) {
        return normal;
    }

    default Action.BackendCall alterCall(Action.BackendCall call) {
        return call;
    }

    default Event alterResult(Event outcome) {
        return outcome;
    }

    /** The request to send instead, or empty if the fault does not apply yet. */
    Optional<EapPacket> inject(PendingRequest pending);

    default DeliveryOptions delivery() {
        return DeliveryOptions.PROMPT;
    }

    /** Whether the peer answered validly before it reached the fault, which must then be injected again. */
    default boolean injectsAgain(Reply reply) {
        return reply.negotiates();
    }

    Reaction judge(Reply reply);

    /** A fault in a full authentication, which a peer cannot avoid by asking for a fast one. */
    interface Full extends Script {
        @Override
        default Event alterResult(Event outcome) {
            return outcome instanceof Event.ReauthKnown ? new Event.IdentityUnknown() : alterVector(outcome);
        }

        default Event alterVector(Event outcome) {
            return outcome;
        }
    }
}
