package dev.quintet.server.scenario;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.message.Notification;
import dev.quintet.service.api.JsonBody;
import dev.quintet.service.api.Page;
import dev.quintet.service.api.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Sets, lists and clears scenarios. */
@RestController
@RequestMapping("/api/v1")
public class ScenarioRoutes {
    private static final Map<String, Fault> OWNERS = Map.of(
            "code",
            Fault.NOTIFICATION,
            "phase",
            Fault.NOTIFICATION,
            "skippable",
            Fault.UNKNOWN_ATTRIBUTE,
            "millis",
            Fault.DELAY);
    private static final List<String> FIELDS = List.of("fault", "times", "code", "phase", "skippable", "millis");
    private static final int MAX_TIMES = 1_000_000;
    private static final int DEFAULT_DELAY_MILLIS = 3000;
    private static final int MAX_DELAY_MILLIS = 25_000;

    /** {@code times} is how many conversations are left. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record View(
            String imsi,
            String fault,
            @Nullable Integer times,
            @Nullable Integer code,
            @Nullable String phase,
            @Nullable Boolean skippable,
            @Nullable Integer millis) {
        static View of(ScenarioStore.Entry entry) {
            Scenario scenario = entry.scenario();
            Fault fault = scenario.fault();
            String phase = scenario.afterAuthentication() ? "after" : "before";
            return new View(
                    scenario.prefix(),
                    fault.id(),
                    entry.remaining().orElse(null),
                    fault == Fault.NOTIFICATION ? scenario.argument() : null,
                    fault == Fault.NOTIFICATION ? phase : null,
                    fault == Fault.UNKNOWN_ATTRIBUTE ? scenario.argument() == Scenario.SKIPPABLE_TYPE : null,
                    fault == Fault.DELAY ? scenario.argument() : null);
        }
    }

    record FaultView(String fault, String description, String scope) {}

    private final ScenarioStore store;

    ScenarioRoutes(ScenarioStore store) {
        this.store = store;
    }

    @GetMapping("/faults")
    Page<FaultView> faults() {
        return new Page<>(
                Arrays.stream(Fault.values())
                        .map(fault -> new FaultView(fault.id(), fault.description, fault.scope.title))
                        .toList(),
                null);
    }

    @GetMapping("/scenarios")
    Page<View> list() {
        return new Page<>(store.list().stream().map(View::of).toList(), null);
    }

    @GetMapping("/scenarios/{imsi}")
    View show(@PathVariable String imsi) {
        String prefix = prefix(imsi);
        return list().items().stream()
                .filter(view -> view.imsi().equals(prefix))
                .findFirst()
                .orElseThrow(() -> none(prefix));
    }

    @PutMapping("/scenarios/{imsi}")
    View set(@PathVariable String imsi, InputStream request) throws IOException {
        JsonBody body = JsonBody.read(request, FIELDS);
        ScenarioStore.Entry entry =
                new ScenarioStore.Entry(read(prefix(imsi), body), body.number("times", 1, MAX_TIMES));
        if (!store.put(entry)) {
            throw Problem.of(
                    HttpStatus.CONFLICT,
                    ScenarioStore.MAX_SCENARIOS + " scenarios are in force, which is the limit. Clear some.");
        }
        return View.of(entry);
    }

    @DeleteMapping("/scenarios/{imsi}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void clear(@PathVariable String imsi) {
        if (store.clear(Optional.of(prefix(imsi))) == 0) {
            throw none(prefix(imsi));
        }
    }

    @DeleteMapping("/scenarios")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void clearAll() {
        store.clear(Optional.empty());
    }

    private static Scenario read(String prefix, JsonBody body) {
        Fault fault = body.required("fault", Fault::parse);
        OWNERS.forEach((field, owner) -> {
            if (owner != fault && body.has(field)) {
                throw Problem.badRequest(field + " belongs to the fault " + owner.id() + ".");
            }
        });
        Optional<Boolean> after = body.optional(
                "phase",
                phase -> phase.matches("before|after")
                        ? Parsed.ok(phase.equals("after"))
                        : Parsed.malformed("must be before or after"));
        Notification general =
                after.orElse(false) ? Notification.FAILURE_AFTER_AUTHENTICATION : Notification.GENERAL_FAILURE;
        int argument = switch (fault) {
            case NOTIFICATION -> body.number("code", 0, 0xffff).orElse(general.code());
            case DELAY -> body.number("millis", 1, MAX_DELAY_MILLIS).orElse(DEFAULT_DELAY_MILLIS);
            case UNKNOWN_ATTRIBUTE ->
                body.flag("skippable").orElse(false) ? Scenario.SKIPPABLE_TYPE : Scenario.UNSKIPPABLE_TYPE;
            default -> 0;
        };
        return new Scenario(
                prefix, fault, argument, after.orElse(!new Notification(argument).isBeforeAuthentication()));
    }

    private static String prefix(String imsi) {
        if (!imsi.matches("[0-9]{1,15}\\*?")) {
            throw Problem.badRequest("imsi must be an IMSI or its beginning: 1 to 15 decimal digits.");
        }
        return imsi.replace("*", "");
    }

    private static RuntimeException none(String prefix) {
        return Problem.of(HttpStatus.NOT_FOUND, "No scenario is set for " + prefix + ".");
    }
}
