package dev.quintet.cli.analysis;

import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.Imsi;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds which reading of the given keys made a challenge, and reports how the two relate. */
record NetworkKeys(SubscriberKeys subscribers, Optional<Imsi> imsi, Report report) {
    /** A reading, and what it computed. */
    record Fit<T>(Reading reading, T value) {}

    /** The subscriber's own keys. */
    Optional<GivenKeys> given() {
        return subscribers.find(imsi);
    }

    /** The first reading for which {@code attempt} gives a value. Without an IMSI, each row of a small file is tried. */
    <T> Optional<Fit<T>> find(Function<Reading, Optional<T>> attempt) {
        Optional<GivenKeys> given = given();
        List<Supplier<Stream<Reading>>> groups;
        if (given.isPresent()) {
            groups = List.of(
                    () -> Reading.asGiven(given.get()),
                    () -> Reading.mistaken(given.get()),
                    () -> subscribers.all().stream()
                            .filter(other -> !other.imsi().equals(given.get().imsi()))
                            .map(Reading::ofOtherSubscriber));
        } else {
            groups = imsi.isPresent()
                    ? List.of()
                    : List.of(() -> subscribers.all().stream().flatMap(Reading::asGiven));
        }
        return groups.stream()
                .flatMap(Supplier::get)
                .flatMap(reading -> attempt.apply(reading).map(value -> new Fit<>(reading, value)).stream())
                .findFirst();
    }

    /** Reports a reading that fits, if it is a mistaken one. */
    void reportFit(Reading reading, Round round) {
        reading.mistake().ifPresent(mistake -> reportMistake(mistake, round));
    }

    /** Reports that no reading made {@code what}. */
    void reportNoFit(String what, Round round) {
        if (given().isPresent()) {
            reportMistake(unrelated(what), round);
        } else if (imsi.isPresent() && !subscribers.isEmpty()) {
            report.note("The file of --keys has no row for " + imsi.get() + ", so the challenge was not checked.");
        } else if (!subscribers.isEmpty()) {
            report.note("The capture does not show this subscriber's IMSI, and "
                    + (subscribers.all().isEmpty()
                            ? "the file of --keys has more than " + SubscriberKeys.MAX_TRIED + " rows to try"
                            : "no row of --keys fits the challenge")
                    + ". Give --k with --opc or --op to check it against one subscriber's keys.");
        }
    }

    /** Reports the network's reading, or that none fits, when the card has proved that it has the given keys. */
    void reportAgainstCard(Optional<Reading> reading) {
        Finding mistake = reading.flatMap(Reading::mistake).orElseGet(() -> unrelated("AUTN"));
        report.fail(
                mistake.code(), mistake.sentence() + " The card's AUTS fits the given keys, so correct the network's.");
    }

    private static Finding unrelated(String what) {
        return new Finding(
                Finding.Code.WRONG_KEY,
                "The network did not make " + what + " from the given keys, nor from a usual misreading of them.");
    }

    private void reportMistake(Finding mistake, Round round) {
        // A peer asks for another key derivation function before its card has seen AUTN.
        boolean negotiates = round.answered(Subtype.AKA_CHALLENGE)
                .filter(response -> !response.attributes().has(AttributeType.AT_RES))
                .isPresent();
        boolean agreed = round.answered().isPresent() && !round.isRefused() && !negotiates;
        String card = agreed
                ? " The card agrees with the network, so the mistake is in the given keys."
                : round.isRefused()
                        ? " The peer refused the challenge: if the given keys are the card's, correct the network's."
                        : "";
        report.add(mistake.code(), mistake.sentence() + card);
        if (!agreed) {
            report.markExplained();
        }
    }
}
