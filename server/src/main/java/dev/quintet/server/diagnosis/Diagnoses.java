package dev.quintet.server.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Event;
import dev.quintet.server.hlrapi.HlrClient;
import dev.quintet.service.api.Problem;
import dev.quintet.service.probe.Family;
import dev.quintet.service.probe.Reading;
import dev.quintet.service.probe.Readings;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** Starts, concludes and applies diagnoses with the HLR's API. It blocks, so it is for the API's threads. */
record Diagnoses(DiagnosisStore store, Prober prober, HlrClient hlr, Randomness randomness) {
    private static final int ID_SIZE = 8;
    private static final String NEEDS_OWN_HLR = " Only Quintet's own HLR makes probes.";

    DiagnosisStore.Entry start(Imsi imsi, int seconds, boolean xor) throws InterruptedException {
        if (!hlr.isKnown()) {
            throw conflict(imsi + " cannot be diagnosed with an outside HLR." + NEEDS_OWN_HLR + " If "
                    + prober.origin(imsi) + " is one, give this server its API in quintet.hlr.api-url.");
        }
        Readings readings = hlr.post(path(imsi.digits(), ""), Map.of("seconds", seconds, "xor", xor), Readings.class);
        checkVectorSource(imsi, readings);
        Diagnosis diagnosis = new Diagnosis(
                randomness.next(ID_SIZE).hex(), imsi.digits(), lastFindingFirst(imsi, readings), List.of(), null);
        if (!store.start(diagnosis, seconds)) {
            throw conflict(DiagnosisStore.MAX_RUNNING + " diagnoses are running, which is the limit.");
        }
        return find(diagnosis.id());
    }

    /** Draws the conclusion if that is due. */
    DiagnosisStore.Entry show(String id) throws InterruptedException {
        DiagnosisStore.Entry entry = find(id);
        Diagnosis diagnosis = entry.diagnosis();
        if (diagnosis.conclusion() != null || !diagnosis.hasAllAnswers()) {
            return entry;
        }
        store.replace(diagnosis, diagnosis.concluded(conclude(diagnosis)));
        return find(id);
    }

    DiagnosisStore.Entry fix(String id) throws InterruptedException {
        DiagnosisStore.Entry entry = show(id);
        Diagnosis diagnosis = entry.diagnosis();
        Conclusion conclusion = diagnosis.conclusion();
        if (conclusion != null && conclusion.fixed()) {
            return entry;
        }
        if (conclusion == null || !conclusion.fixable()) {
            throw conflict("The diagnosis has found nothing to store.");
        }
        Reading reading = requireNonNull(conclusion.reading());
        hlr.post(
                path(diagnosis.imsi(), "/store"),
                conclusion.cardSqn() == null
                        ? Map.of("ticket", reading.ticket())
                        : withAuts(reading, diagnosis.last().orElseThrow()),
                Map.class);
        store.replace(diagnosis, diagnosis.concluded(conclusion.asFixed()));
        return find(id);
    }

    void end(String id) {
        if (!store.remove(id)) {
            throw unknown();
        }
    }

    private Conclusion conclude(Diagnosis diagnosis) throws InterruptedException {
        Attempt last = diagnosis.last().orElseThrow();
        if (last.answer() != Answer.AUTS) {
            return Conclusion.ofAnswers(diagnosis);
        }
        try {
            return Conclusion.ofAuts(
                    diagnosis,
                    hlr.post(
                            path(diagnosis.imsi(), "/match"),
                            withAuts(diagnosis.readingOf(last), last),
                            Reading.Match.class));
        } catch (ResponseStatusException refused) {
            if (!refused.getStatusCode().is4xxClientError()) {
                throw refused;
            }
            return Conclusion.brokenOff(String.valueOf(refused.getReason()));
        }
    }

    /** The HLR whose API answered need not be the one that this subscriber's vectors come from. */
    private void checkVectorSource(Imsi imsi, Readings readings) {
        Event trial = prober.fetch(imsi, Family.SIM, readings.sim().get(0), Octets.EMPTY)
                .join();
        if (trial instanceof Event.CallFailed failed) {
            throw failed.failure().cause() == Cause.DIAGNOSIS
                    ? conflict(imsi + " cannot be diagnosed: its vectors come from an outside HLR, "
                            + prober.origin(imsi) + "." + NEEDS_OWN_HLR)
                    : Problem.of(
                            HttpStatus.SERVICE_UNAVAILABLE, failed.failure().explanation());
        }
    }

    /** So that a second run, with {@code --fix}, needs one attempt of the phone. */
    private Readings lastFindingFirst(Imsi imsi, Readings readings) {
        Optional<String> found = store.lastOf(imsi)
                .map(entry -> entry.diagnosis().conclusion())
                .filter(conclusion -> !conclusion.fixed())
                .map(Conclusion::reading)
                .filter(reading -> !reading.exposesKey())
                .map(Reading::description);
        Comparator<Reading> order = Comparator.comparing(reading -> !found.equals(Optional.of(reading.description())));
        return new Readings(
                readings.aka().stream().sorted(order).toList(),
                readings.sim().stream().sorted(order).toList(),
                readings.xorLeftOut());
    }

    private DiagnosisStore.Entry find(String id) {
        return store.find(id).orElseThrow(Diagnoses::unknown);
    }

    private static Map<String, String> withAuts(Reading reading, Attempt attempt) {
        return Map.of("ticket", reading.ticket(), "rand", attempt.rand(), "auts", attempt.auts());
    }

    private static String path(String imsi, String step) {
        return "/subscribers/" + imsi + "/readings" + step;
    }

    private static RuntimeException unknown() {
        return Problem.of(
                HttpStatus.NOT_FOUND,
                "There is no such diagnosis. It may have been ended, or replaced by a newer one of its subscriber.");
    }

    private static RuntimeException conflict(String detail) {
        return Problem.of(HttpStatus.CONFLICT, detail);
    }
}
