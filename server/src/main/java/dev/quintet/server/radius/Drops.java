package dev.quintet.server.radius;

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
import java.util.Locale;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Packets that get no answer. Each is counted, and logged once in a while with its likely cause. */
final class Drops {
    private static final Logger log = LoggerFactory.getLogger(Drops.class);

    enum Reason {
        UNKNOWN_CLIENT,
        MALFORMED,
        UNSUPPORTED_CODE,
        NO_MESSAGE_AUTHENTICATOR,
        WRONG_SECRET,
        CONVERSATION_BUSY,
        REPLY_TOO_LARGE
    }

    private record Subject(InetAddress source, Reason reason) {}

    private final Map<Reason, Counter> counters = new EnumMap<>(Reason.class);
    private final LogLimiter limiter;

    Drops(MeterRegistry meters, Clock clock) {
        limiter = new LogLimiter(log, clock, Duration.ofSeconds(10), 20);
        for (Reason reason : Reason.values()) {
            counters.put(
                    reason,
                    meters.counter(
                            "quintet.radius.dropped",
                            "reason",
                            reason.name().toLowerCase(Locale.ROOT).replace('_', '-')));
        }
    }

    void record(Reason reason, InetSocketAddress source, String explanation) {
        requireNonNull(counters.get(reason)).increment();
        if (limiter.admits(new Subject(source.getAddress(), reason))) {
            log.warn("Dropped a packet from {}: {}", Addresses.format(source.getAddress()), explanation);
        }
    }
}
