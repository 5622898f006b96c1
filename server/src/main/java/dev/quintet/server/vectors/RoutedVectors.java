package dev.quintet.server.vectors;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Event;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Sends each subscriber to the source with the longest prefix of its IMSI. The empty prefix must have one. */
record RoutedVectors(Map<String, VectorSource> byPrefix) implements VectorSource {
    @Override
    public CompletableFuture<Event> fetch(Action.FetchTriplets call) {
        return source(call.imsi()).fetch(call);
    }

    @Override
    public CompletableFuture<Event> fetch(Action.FetchQuintet call) {
        return source(call.imsi()).fetch(call);
    }

    @Override
    public CompletableFuture<Event> authorise(Action.Authorise call) {
        return source(call.imsi()).authorise(call);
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
