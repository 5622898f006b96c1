package dev.quintet.server.outcome;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.Imsi;
import dev.quintet.service.log.LogLimiter;
import dev.quintet.wire.net.Addresses;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.spi.LoggingEventBuilder;

/** Gives each outcome a log line, unless they come too fast. */
public final class OutcomeLog implements Outcome.Listener {
    private static final Logger log = LoggerFactory.getLogger(OutcomeLog.class);
    private static final int LINES_PER_SECOND = 20;

    private final LogLimiter accepts;
    private final LogLimiter failures;

    public OutcomeLog(Clock clock) {
        this.accepts = new LogLimiter(log, clock, Duration.ofSeconds(1), LINES_PER_SECOND);
        this.failures = new LogLimiter(log, clock, Duration.ofSeconds(1), LINES_PER_SECOND);
    }

    /** The fields are in the line for people, and beside it for the JSON format. */
    @Override
    public void on(Outcome outcome) {
        if (!log.isInfoEnabled() || !(outcome.failure().isEmpty() ? accepts : failures).admits(outcome.id())) {
            return;
        }
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("method", outcome.state().method().map(EapMethod::id).orElse("none"));
        fields.put("kind", outcome.kind());
        fields.put("imsi", outcome.imsi().map(Imsi::digits).orElse("unknown"));
        fields.put("identity", outcome.state().identity().toString());
        fields.put("nas", Addresses.format(outcome.session().nas().address()));
        fields.put("id", outcome.id().toString());
        outcome.failure()
                .ifPresent(failure -> fields.put("cause", failure.cause().id()));

        StringBuilder line = new StringBuilder(outcome.result().id());
        LoggingEventBuilder event =
                log.atInfo().addKeyValue("result", outcome.result().id());
        for (Map.Entry<String, String> field : fields.entrySet()) {
            String quote = field.getKey().equals("identity") ? "\"" : "";
            line.append(' ')
                    .append(field.getKey())
                    .append('=')
                    .append(quote)
                    .append(field.getValue())
                    .append(quote);
            event = event.addKeyValue(field.getKey(), field.getValue());
        }
        outcome.failure().ifPresent(failure -> line.append(": ").append(failure.explanation()));
        event.log(line.toString());
    }
}
