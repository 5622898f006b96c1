package dev.quintet.core.peer;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.Subtype;

/** Leaves the checks of a request early, on the way to a Client-Error or an Authentication-Reject. */
final class Refusal extends Exception {
    private final transient PeerFailure failure;
    private final transient ClientError error;

    private Refusal(PeerFailure.Cause cause, String explanation, ClientError error) {
        super(explanation, null, false, false);
        this.failure = new PeerFailure(cause, explanation);
        this.error = error;
    }

    static Refusal protocolError(String problem) {
        return new Refusal(
                PeerFailure.Cause.PROTOCOL_ERROR,
                "The server's message is invalid: " + problem + ".",
                ClientError.UNABLE_TO_PROCESS);
    }

    static Refusal badMac(String explanation) {
        return new Refusal(PeerFailure.Cause.MAC_MISMATCH, explanation, ClientError.UNABLE_TO_PROCESS);
    }

    static Refusal policy(String explanation, ClientError error) {
        return new Refusal(PeerFailure.Cause.POLICY, explanation, error);
    }

    static Refusal badAutn(String explanation) {
        return new Refusal(PeerFailure.Cause.NETWORK_AUTH_REJECTED, explanation, ClientError.UNABLE_TO_PROCESS);
    }

    /** RFC 4187 section 6.3.1. */
    Turn answer(EapMethod method, int identifier) {
        MessageBuilder response = failure.cause() == PeerFailure.Cause.NETWORK_AUTH_REJECTED
                ? MessageBuilder.response(identifier, method, Subtype.AUTHENTICATION_REJECT)
                : MessageBuilder.response(identifier, method, Subtype.CLIENT_ERROR)
                        .add(AttributeType.AT_CLIENT_ERROR_CODE.of(error.code()));
        return new Turn(new PeerState.Refused(failure), response.build());
    }
}
