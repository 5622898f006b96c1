package dev.quintet.server.eap;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import java.util.Optional;

/** A state of the method. It waits either for the peer or for a backend call, and holds only what that needs. */
sealed interface Phase {
    /** The keys that this phase brings into the conversation. */
    default Optional<MethodKeys> newKeys() {
        return Optional.empty();
    }
    /** What to check, beside the path, if the peer never answers this phase's request. */
    default Optional<String> silenceHint(EapPacket request, MethodContext context) {
        return Optional.empty();
    }

    /** A request of the method is out. */
    sealed interface AwaitingPeer extends Phase permits Identifying, SimChallenged, AkaChallenged, Reauthenticating {
        /** {@code context} has the response's identifier already. */
        Move on(MethodMessage response, EapPacket request, MethodContext context, Environment environment)
                throws MalformedException;

        /** What a Client-Error most likely means here. */
        String clientErrorHint(ClientError error, MethodContext context, MethodOptions options);
    }

    /** A notification is out. The verdict stands whatever the peer answers (RFC 4186 sections 6.1 and 6.2). */
    sealed interface AwaitingAcknowledgement extends Phase permits Failing, Verified.Indicating {
        Move onAcknowledged(MethodContext context);
    }

    sealed interface AwaitingBackend extends Phase
            permits Resolving, Decrypting, FetchingTriplets, FetchingQuintet, Verified.Authorising, Verified.Storing {
        Move on(Event outcome, MethodContext context, Environment environment);

        default Move onFailure(Failure failure, MethodContext context, Environment environment) {
            return context.fail(failure);
        }
    }

    /** No method has been proposed yet. */
    record Opening() implements Phase {}

    record Ended() implements Phase {}

    static void expect(Subtype subtype, MethodMessage response) throws MalformedException {
        if (response.subtype() != subtype) {
            throw new MalformedException(response.title() + " came where " + subtype.title() + " was due");
        }
    }
}
