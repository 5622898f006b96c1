package dev.quintet.server.vectors;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.conversation.Action;
import dev.quintet.server.conversation.Event;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Sends each subscriber to the source with the longest prefix of its IMSI. The empty prefix must have one. */
record RoutedVectors(Map<String, VectorSource> byPrefix) implements VectorSource {
    @Override
    public CompletableFuture<Event> fetch(Action.FetchTriplets errand) {
        return source(errand.imsi()).fetch(errand);
    }

    @Override
    public CompletableFuture<Event> fetch(Action.FetchQuintet errand) {
        return source(errand.imsi()).fetch(errand);
    }

    @Override
    public CompletableFuture<Event> authorise(Action.Authorise errand) {
        return source(errand.imsi()).authorise(errand);
    }

    @Override
    public String origin(Imsi imsi) {
        return source(imsi).origin(imsi);
    }

    @Override
    public List<Link> links() {
        return sources().flatMap(source -> source.links().stream()).toList();
    }

    @Override
    public void close() {
        sources().forEach(VectorSource::close);
    }

    private Stream<VectorSource> sources() {
        return byPrefix.values().stream().distinct();
    }

    private VectorSource source(Imsi imsi) {
        for (int length = byPrefix.size() > 1 ? imsi.digits().length() : 0; length > 0; length--) {
            VectorSource source = byPrefix.get(imsi.digits().substring(0, length));
            if (source != null) {
                return source;
            }
        }
        return Objects.requireNonNull(byPrefix.get(""));
    }
}
