package dev.quintet.server.outcome;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Failure;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/** Counts and times every outcome. */
public final class OutcomeMeters implements Outcome.Listener {
    private static final Duration[] BUCKETS = LongStream.of(
                    1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private record Labels(Outcome.Result result, Optional<EapMethod> method, String kind, Optional<Cause> cause) {}

    private record Pair(Counter count, Timer latency) {}

    private final MeterRegistry registry;
    private final Map<Labels, Pair> meters = new HashMap<>();

    public OutcomeMeters(MeterRegistry registry) {
        this.registry = registry;
    }

    @Override
    public void on(Outcome outcome) {
        Pair pair = meters.computeIfAbsent(
                new Labels(
                        outcome.result(),
                        outcome.state().method(),
                        outcome.kind(),
                        outcome.failure().map(Failure::cause)),
                this::register);
        pair.count().increment();
        pair.latency().record(outcome.latency());
    }

    private Pair register(Labels labels) {
        Tags tags = Tags.of(
                "result",
                labels.result().id(),
                "method",
                labels.method().map(EapMethod::id).orElse("none"),
                "kind",
                labels.kind());
        return new Pair(
                registry.counter(
                        "quintet.authentications",
                        tags.and("cause", labels.cause().map(Cause::id).orElse("none"))),
                Timer.builder("quintet.authentication.duration")
                        .tags(tags)
                        .serviceLevelObjectives(BUCKETS)
                        .register(registry));
    }
}
