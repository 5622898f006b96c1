package dev.quintet.server.outcome;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.conversation.Conversation;
import dev.quintet.server.conversation.Failure;
import dev.quintet.service.log.LogLimiter;
import dev.quintet.wire.net.Addresses;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts every outcome, and gives each a log line unless they come too fast. */
public final class OutcomeLog implements Outcome.Listener {
    private static final Logger log = LoggerFactory.getLogger(OutcomeLog.class);
    private static final int LINES_PER_SECOND = 20;

    private final MeterRegistry meters;
    private final LogLimiter accepts;
    private final LogLimiter failures;

    public OutcomeLog(MeterRegistry meters, Clock clock) {
        this.meters = meters;
        this.accepts = new LogLimiter(log, clock, Duration.ofSeconds(1), LINES_PER_SECOND);
        this.failures = new LogLimiter(log, clock, Duration.ofSeconds(1), LINES_PER_SECOND);
    }

    @Override
    public void on(Outcome outcome) {
        Conversation conversation = outcome.conversation();
        String method = conversation.method().map(EapMethod::id).orElse("none");
        String kind = conversation.isFast() ? "fast" : "full";
        Optional<Failure> failure = outcome.failure();
        meters.counter(
                        "quintet.authentications",
                        "result",
                        outcome.result().id(),
                        "method",
                        method,
                        "kind",
                        kind,
                        "cause",
                        failure.map(known -> known.cause().id()).orElse("none"))
                .increment();
        if ((failure.isEmpty() ? accepts : failures).admits(outcome)) {
            log.info(
                    "{} method={} kind={} imsi={} identity=\"{}\" nas={}{}",
                    outcome.result().id(),
                    method,
                    kind,
                    conversation.imsi().map(Imsi::digits).orElse("unknown"),
                    conversation.identity(),
                    Addresses.format(outcome.nas()),
                    failure.map(known -> " cause=" + known.cause().id() + ": " + known.explanation())
                            .orElse(""));
        }
    }
}
