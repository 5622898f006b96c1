package dev.quintet.server.vectors;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Event;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** An HLR or HSS. Its futures never fail: a failure is an event. */
public interface VectorSource {
    CompletableFuture<Event> fetch(Action.FetchTriplets call);

    CompletableFuture<Event> fetch(Action.FetchQuintet call);

    /** An HLR that keeps no subscription data has nothing to object to. */
    default CompletableFuture<Event> authorise(Action.Authorise call) {
        return CompletableFuture.completedFuture(new Event.Authorised());
    }

    /** Where a subscriber's vectors come from, such as {@code gsup://127.0.0.1:4222}. */
    String origin(Imsi imsi);

    /** The connections to HLRs. Any thread may ask. */
    List<Link> links();

    /** Disconnects cleanly, where the protocol allows. */
    default void close() {}

    record Link(String url, boolean up) {}
}
