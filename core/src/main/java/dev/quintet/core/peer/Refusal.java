package dev.quintet.core.peer;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.Subtype;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Leaves the checks of a request early, on the way to a Client-Error, an Authentication-Reject or silence. */
final class Refusal extends Exception {
    private final transient PeerFailure failure;

    /** Null for silence. */
    private final transient @Nullable ClientError error;

    private Refusal(PeerFailure.Cause cause, String explanation, @Nullable ClientError error) {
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

    static Refusal silent(String explanation) {
        return new Refusal(PeerFailure.Cause.POLICY, explanation, null);
    }

    static Refusal badAutn(String explanation) {
        return new Refusal(PeerFailure.Cause.NETWORK_AUTH_REJECTED, explanation, ClientError.UNABLE_TO_PROCESS);
    }

    PeerFailure failure() {
        return failure;
    }

    /** RFC 4187 section 6.3.1. */
    Optional<EapPacket> response(EapMethod method, int identifier) {
        if (error == null) {
            return Optional.empty();
        }
        MessageBuilder response = failure.cause() == PeerFailure.Cause.NETWORK_AUTH_REJECTED
                ? MessageBuilder.response(identifier, method, Subtype.AUTHENTICATION_REJECT)
                : MessageBuilder.response(identifier, method, Subtype.CLIENT_ERROR)
                        .add(AttributeType.AT_CLIENT_ERROR_CODE.of(error.code()));
        return Optional.of(response.build());
    }
}
