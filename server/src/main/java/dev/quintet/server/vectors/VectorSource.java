package dev.quintet.server.vectors;

import dev.quintet.server.conversation.Action;
import dev.quintet.server.conversation.Event;
import java.util.concurrent.CompletableFuture;

/** An HLR or HSS. Its futures never fail: a failure is an event. */
public interface VectorSource {
    CompletableFuture<Event> fetch(Action.FetchTriplets errand);

    CompletableFuture<Event> fetch(Action.FetchQuintet errand);
}
