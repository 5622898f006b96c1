package dev.quintet.server.dialogue;

import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.conversation.Conversation;
import dev.quintet.server.conversation.Failure;
import dev.quintet.server.conversation.MethodOptions;
import dev.quintet.server.outcome.Call;
import java.util.Optional;

/** What the operator allows. {@code imsi} is whom the identity names so far. */
public interface AccessPolicy {
    AccessPolicy OPEN = new AccessPolicy() {};

    /** It returns {@code normal} itself, or the same object for the same rule. */
    default MethodOptions options(MethodOptions normal, Call call, Nai identity, Optional<Imsi> imsi) {
        return normal;
    }

    /** Asked once the peer has proved itself. */
    default Optional<Failure> refusal(Call call, Conversation conversation) {
        return Optional.empty();
    }
}
