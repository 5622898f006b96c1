package dev.quintet.server.dialogue;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.conversation.Failure;
import dev.quintet.server.outcome.Dialogue;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.server.outcome.OutcomeId;
import dev.quintet.server.scenario.Play;
import dev.quintet.server.trace.Moment;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Makes the outcome of a conversation that is over, and tells those who listen. */
public record Reporter(OutcomeId.Source ids, Errands errands, List<Outcome.Listener> listeners, Clock clock) {
    public void report(Outcome.Result result, Dialogue last, Optional<Failure> failure) {
        Instant now = clock.instant();
        Dialogue dialogue = last.play().isPresent() ? endPlay(last, last.play().get(), now) : last;
        Optional<Imsi> imsi = errands.subscriber(dialogue.conversation());
        // Negative if the clock was stepped back meanwhile.
        Duration latency = Duration.between(dialogue.call().start(), now);
        Outcome outcome = new Outcome(
                ids.next(now),
                result,
                latency.isNegative() ? Duration.ZERO : latency,
                dialogue,
                imsi,
                imsi.filter(known -> dialogue.journal().askedHlr())
                        .map(errands.vectors()::origin)
                        .orElse(""),
                failure.map(known ->
                        dialogue.play().map(play -> play.explain(known)).orElse(known)));
        listeners.forEach(listener -> listener.on(outcome));
    }

    private static Dialogue endPlay(Dialogue dialogue, Play play, Instant now) {
        Play ended = play.ended();
        Dialogue noted = dialogue.at(dialogue.conversation(), Optional.of(ended));
        for (String news : play.struck()
                ? ended.newsSince(play)
                : List.of("The conversation ended before the fault "
                        + play.scenario().fault().id() + " could strike.")) {
            noted = noted.noting(new Moment.Note(now, news));
        }
        return noted;
    }
}
