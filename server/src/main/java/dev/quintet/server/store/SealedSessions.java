package dev.quintet.server.store;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.server.session.EapSession;
import dev.quintet.service.log.LogLimiter;
import dev.quintet.service.sealing.Sealer;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A session as its row holds it. One that cannot be read is logged and counted. */
final class SealedSessions {
    private static final Logger log = LoggerFactory.getLogger(SealedSessions.class);
    private static final String PLACE = "aaa.conversation";

    private final Sealer sealer;
    private final Counter unreadable;
    private final LogLimiter limiter;

    SealedSessions(Sealer sealer, MeterRegistry meters, Clock clock) {
        this.sealer = sealer;
        unreadable = meters.counter("quintet.conversations.unreadable");
        limiter = new LogLimiter(log, clock, Duration.ofSeconds(10), 3);
    }

    Octets seal(EapSession session) {
        return sealer.seal(new Secret(SessionCodec.encode(session)), PLACE);
    }

    Optional<EapSession> open(Octets body) {
        return sealer.open(body, PLACE)
                .map(bytes -> SessionCodec.decode(bytes.reveal()))
                .orElseGet(() -> Parsed.malformed("it has been altered, or was sealed under another key"))
                .fold(Optional::of, problem -> {
                    unreadable.increment();
                    if (limiter.admits(problem)) {
                        log.warn("A stored conversation cannot be read: {}.", problem);
                    }
                    return Optional.empty();
                });
    }
}
