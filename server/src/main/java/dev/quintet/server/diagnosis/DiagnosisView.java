package dev.quintet.server.diagnosis;

import dev.quintet.service.probe.Reading;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A diagnosis as the API shows it.
 *
 * @param state running, done, failed or expired
 * @param tried how many of the {@code total} readings of the phone's method have been answered
 * @param exposesKey whether one of them is the XOR probe
 * @param warning what storing the finding does beside mending this subscriber
 */
record DiagnosisView(
        String id,
        String imsi,
        String state,
        int secondsLeft,
        int tried,
        int total,
        List<ProbeView> probes,
        @Nullable String finding,
        @Nullable String explanation,
        @Nullable String cardSqn,
        @Nullable String neighbour,
        @Nullable String warning,
        boolean fixable,
        boolean fixed,
        boolean exposesKey) {

    record ProbeView(String method, String reading, String answer) {}

    static DiagnosisView of(DiagnosisStore.Entry entry) {
        Diagnosis diagnosis = entry.diagnosis();
        Optional<Conclusion> conclusion = Optional.ofNullable(diagnosis.conclusion());
        Optional<String> neighbour = conclusion.map(Conclusion::reading).map(Reading::neighbour);
        boolean fixed = conclusion.filter(Conclusion::fixed).isPresent();
        boolean expired = conclusion.isEmpty() && entry.secondsLeft() == 0;
        return new DiagnosisView(
                diagnosis.id(),
                diagnosis.imsi(),
                conclusion
                        .map(known -> known.finding() == null ? "failed" : "done")
                        .orElse(expired ? "expired" : "running"),
                entry.secondsLeft(),
                diagnosis.attemptsOf(diagnosis.family()).size(),
                diagnosis.readings().of(diagnosis.family()).size(),
                diagnosis.attempts().stream()
                        .map(attempt -> new ProbeView(
                                attempt.method().id(),
                                diagnosis.readingOf(attempt).description(),
                                attempt.answer().id()))
                        .toList(),
                conclusion.map(Conclusion::finding).orElse(null),
                expired
                        ? expiry(diagnosis)
                        : conclusion.map(Conclusion::explanation).orElse(null),
                conclusion.map(Conclusion::cardSqn).orElse(null),
                neighbour.orElse(null),
                neighbour
                        .map(other -> sharedKey(diagnosis.imsi(), other, fixed))
                        .orElse(null),
                conclusion.filter(Conclusion::fixable).isPresent(),
                fixed,
                diagnosis.readings().of(diagnosis.family()).stream().anyMatch(Reading::exposesKey));
    }

    private static String expiry(Diagnosis diagnosis) {
        return (diagnosis.attempts().isEmpty()
                        ? "The time ran out, and the phone answered no probe."
                        : "The time ran out before the phone had answered every probe.")
                + " 'quintet history --imsi " + diagnosis.imsi() + "' shows its attempts.";
    }

    private static String sharedKey(String imsi, String neighbour, boolean fixed) {
        return (fixed
                        ? imsi + " and " + neighbour + " now share a key, and the one that " + imsi + " had is gone."
                        : "Storing this makes " + imsi + " and " + neighbour
                                + " share a key, and discards the one that " + imsi
                                + " has, which may be another card's.")
                + " Other rows have probably slipped too: correct the key file and import it again.";
    }
}
