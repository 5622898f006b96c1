package dev.quintet.server.outcome;

import static java.util.Objects.requireNonNull;

import dev.quintet.service.log.LogLimiter;
import dev.quintet.wire.net.Addresses;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Packets that get no answer. Each is counted, goes to the history, and is logged once in a while with its likely cause. */
public final class Drops {
    private static final Logger log = LoggerFactory.getLogger(Drops.class);

    private record Subject(InetAddress source, Drop.Reason reason) {}

    private final Map<Drop.Reason, Counter> counters = new EnumMap<>(Drop.Reason.class);
    private final LogLimiter limiter;
    private final Drop.Listener history;

    public Drops(MeterRegistry meters, Clock clock, Drop.Listener history) {
        this.history = history;
        limiter = new LogLimiter(log, clock, Duration.ofSeconds(10), 20);
        for (Drop.Reason reason : Drop.Reason.values()) {
            counters.put(reason, meters.counter("quintet.radius.dropped", "reason", reason.id()));
        }
    }

    /** Any thread may call it. The explanation continues "Dropped a packet from ADDRESS: ". */
    public void record(Drop.Reason reason, InetSocketAddress source, String explanation) {
        requireNonNull(counters.get(reason)).increment();
        history.on(new Drop(source.getAddress(), reason, explanation));
        if (limiter.admits(new Subject(source.getAddress(), reason))) {
            log.warn("Dropped a packet from {}: {}", Addresses.format(source.getAddress()), explanation);
        }
    }
}
