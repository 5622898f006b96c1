package dev.quintet.server.history;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.server.outcome.OutcomeId;
import dev.quintet.server.trace.Pcapng;
import dev.quintet.server.trace.Trace;
import dev.quintet.service.api.Page;
import dev.quintet.service.api.Problem;
import dev.quintet.service.database.Database;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The history, its traces and its totals. */
@RestController
@RequestMapping("/api/v1")
class HistoryRoutes {
    private static final int MAX_PAGE = 1000;
    private static final int MAX_STEPS = 180;

    /** Without a trace, {@code traceMissing} says why. */
    record Detail(
            @JsonUnwrapped Entry entry,
            @Nullable Trace trace,
            @Nullable String traceMissing) {}

    private final HistoryQueries history;
    private final Clock clock;

    HistoryRoutes(Database database) {
        history = new HistoryQueries(JdbcClient.create(database.pool()), database.clock());
        clock = database.clock();
    }

    @GetMapping("/authentications")
    Page<Entry> list(@RequestParam Map<String, String> query, @RequestParam(defaultValue = "100") int limit) {
        if (limit < 1 || limit > MAX_PAGE) {
            throw Problem.badRequest("limit must be from 1 to " + MAX_PAGE + ".");
        }
        return history.list(
                query.entrySet().stream()
                        .filter(given -> !List.of("limit", "after").contains(given.getKey()))
                        .map(given -> filter(given.getKey(), given.getValue()))
                        .toList(),
                Optional.ofNullable(query.get("after")).map(id -> Problem.valid("after", OutcomeId.parse(id))),
                limit);
    }

    @GetMapping("/authentications/{id}")
    Detail show(@PathVariable String id) {
        OutcomeId known = Problem.valid("id", OutcomeId.parse(id));
        Entry entry = history.find(known)
                .orElseThrow(() -> Problem.of(HttpStatus.NOT_FOUND, "The history has no authentication " + id + "."));
        String missing = entry.traced()
                ? "Its trace made room for newer ones. quintet.history.max-trace-size sets the room."
                : "It was sampled out: more accepts came in that second than quintet.history.traces-per-second.";
        return history.trace(known)
                .map(trace -> new Detail(entry, trace, null))
                .orElseGet(() -> new Detail(entry, null, missing));
    }

    @GetMapping("/authentications/{id}/pcapng")
    ResponseEntity<byte[]> capture(@PathVariable String id) {
        Detail detail = show(id);
        if (detail.trace() == null) {
            throw Problem.of(
                    HttpStatus.NOT_FOUND, "The authentication " + id + " has no trace. " + detail.traceMissing());
        }
        return ResponseEntity.ok()
                .contentType(MediaType.parseMediaType("application/x-pcapng"))
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=" + id + ".pcapng")
                .body(Pcapng.of(detail.trace()).toArray());
    }

    @GetMapping("/drops")
    Page<HistoryQueries.Dropped> drops() {
        return new Page<>(history.dropped(), null);
    }

    @GetMapping("/activity")
    Page<HistoryQueries.Activity> activity(@RequestParam(defaultValue = "15") int minutes) {
        if (minutes < 1 || minutes > Retention.ACTIVITY_AGE.toMinutes()) {
            throw Problem.badRequest("minutes must be from 1 to " + Retention.ACTIVITY_AGE.toMinutes() + ".");
        }
        int finest = HistoryBatch.ACTIVITY_STEP_SECONDS;
        int step = finest * -Math.floorDiv(-minutes * 60, finest * MAX_STEPS);
        long last = clock.instant().getEpochSecond() / step * step;
        return new Page<>(history.activity(last - (minutes * 60L / step - 1) * step, last, step), null);
    }

    private static HistoryQueries.Filter filter(String name, String value) {
        return switch (name) {
            case "imsi" ->
                new HistoryQueries.Filter(
                        "imsi LIKE ?",
                        matching(name, value, "[0-9]{1,15}\\*?", "an IMSI, or its beginning and *")
                                .replace('*', '%'));
            case "result" ->
                oneOf(name, value, Stream.of(Outcome.Result.values()).map(Outcome.Result::id));
            case "cause" -> oneOf(name, value, Stream.of(Cause.values()).map(Cause::id));
            case "method" -> oneOf(name, value, Stream.of(EapMethod.values()).map(EapMethod::id));
            case "kind" -> oneOf(name, value, Stream.of("full", "fast"));
            case "nas", "station", "client" ->
                new HistoryQueries.Filter(
                        "lower(" + name + ") = lower(?)",
                        matching(name, value, "\\p{Print}{1,253}", "printable ASCII"));
            case "ssid" -> {
                // As the network is called, or as the history shows it.
                String ssid = matching(name, value, "\\P{Cc}{1,253}", "1 to 253 characters of text");
                yield new HistoryQueries.Filter(
                        "ssid = ANY (?)", new String[] {ssid, Octets.utf8(ssid).printable()});
            }
            default ->
                throw Problem.badRequest(
                        "The parameters are imsi, result, cause, method, kind, nas, station, ssid, client, limit and after.");
        };
    }

    private static HistoryQueries.Filter oneOf(String column, String value, Stream<String> allowed) {
        List<String> values = allowed.toList();
        return new HistoryQueries.Filter(
                column + " = ?",
                matching(column, value, String.join("|", values), "one of " + String.join(", ", values)));
    }

    private static String matching(String name, String value, String pattern, String expected) {
        if (!value.matches(pattern)) {
            throw Problem.badRequest(name + " must be " + expected + ".");
        }
        return value;
    }
}
