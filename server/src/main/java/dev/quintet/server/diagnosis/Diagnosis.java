package dev.quintet.server.diagnosis;

import dev.quintet.service.probe.Family;
import dev.quintet.service.probe.Reading;
import dev.quintet.service.probe.Readings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One diagnosis, as an immutable value that is stored as JSON. Each family of methods goes through its own readings, so
 * a phone may change its method on the way.
 */
record Diagnosis(
        String id,
        String imsi,
        Readings readings,
        List<Attempt> attempts,
        @Nullable Conclusion conclusion) {

    Optional<Attempt> last() {
        return attempts.isEmpty() ? Optional.empty() : Optional.of(attempts.get(attempts.size() - 1));
    }

    /** That of the last answer. Before the first, the one that the subscriber's algorithm suggests. */
    Family family() {
        return last().map(Attempt::family).orElse(has3gKey() ? Family.AKA : Family.SIM);
    }

    boolean has3gKey() {
        return readings.aka().stream().anyMatch(reading -> reading.finding().equals(Reading.KEYS_MATCH));
    }

    List<Attempt> attemptsOf(Family family) {
        return attempts.stream().filter(attempt -> attempt.family() == family).toList();
    }

    Reading readingOf(Attempt attempt) {
        return readings.of(attempt.family()).get(attempt.index());
    }

    /** Whether more probes could tell nothing more. */
    boolean hasAllAnswers() {
        return last().filter(attempt -> attempt.answer().endsDiagnosis()
                        || attempt.index() + 1 == readings.of(attempt.family()).size())
                .isPresent();
    }

    /** Two conversations may have had the same probe, and then the first answer counts. */
    Diagnosis with(Attempt attempt) {
        if (hasAllAnswers() || attempt.index() != attemptsOf(attempt.family()).size()) {
            return this;
        }
        return new Diagnosis(
                id,
                imsi,
                readings,
                Stream.concat(attempts.stream(), Stream.of(attempt)).toList(),
                conclusion);
    }

    Diagnosis concluded(Conclusion reached) {
        return new Diagnosis(id, imsi, readings, attempts, reached);
    }
}
