package dev.quintet.server.dialogue;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.conversation.Conversation;
import dev.quintet.server.conversation.Failure;
import dev.quintet.server.conversation.MethodOptions;
import dev.quintet.server.outcome.Call;
import java.util.Optional;

/** What the operator allows. */
public interface AccessPolicy {
    /** Whether it has nothing to say of any conversation. */
    boolean isOpen();

    /** {@code imsi} is whom the identity names so far. */
    MethodOptions options(MethodOptions normal, Call call, String realm, Optional<Imsi> imsi);

    /** Asked once the peer has proved itself. */
    Optional<Failure> refusal(Call call, Conversation conversation);
}
