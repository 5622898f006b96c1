package dev.quintet.server.eap;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Triplet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Collects triplets with distinct RANDs (RFC 4186 section 10.9), from an HLR that may give too few or repeat itself. */
record FetchingTriplets(Octets nonceMt, List<Triplet> collected, int attempts) implements Phase.AwaitingBackend {
    static final int MAX_ATTEMPTS = 5;

    static Move begin(Octets nonceMt, MethodContext context, Environment environment) {
        return new FetchingTriplets(nonceMt, List.of(), 0).fetch(context, environment);
    }

    @Override
    public Move on(Event outcome, MethodContext context, Environment environment) {
        Map<Rand, Triplet> byRand = new LinkedHashMap<>();
        Stream.concat(collected.stream(), ((Event.TripletsIssued) outcome).triplets().stream())
                .forEach(triplet -> byRand.putIfAbsent(triplet.rand(), triplet));
        int needed = environment.options().triplets();
        List<Triplet> distinct = byRand.values().stream().limit(needed).toList();
        if (distinct.size() == needed) {
            return SimChallenged.begin(distinct, nonceMt, context, environment);
        }
        return attempts < MAX_ATTEMPTS
                ? new FetchingTriplets(nonceMt, distinct, attempts).fetch(context, environment)
                : context.fail(Cause.BAD_VECTOR.because("EAP-SIM needs " + needed + " different RANDs, and in "
                        + attempts + " requests the HLR gave " + distinct.size() + "."));
    }

    private Move fetch(MethodContext context, Environment environment) {
        return context.await(
                new FetchingTriplets(nonceMt, collected, attempts + 1),
                new Action.FetchTriplets(
                        context.subscriber(), environment.options().triplets() - collected.size()));
    }
}
