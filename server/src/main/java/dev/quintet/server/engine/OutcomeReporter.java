package dev.quintet.server.engine;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.diagnosis.Probe;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.server.outcome.OutcomeId;
import dev.quintet.server.scenario.FaultRun;
import dev.quintet.server.session.EapSession;
import dev.quintet.server.trace.TraceEvent;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Makes the outcome of a conversation that is over, and tells those who listen. */
record OutcomeReporter(OutcomeId.Source ids, BackendCalls backend, List<Outcome.Listener> listeners, Clock clock) {
    void report(Outcome.Result result, EapSession last, Optional<Failure> failure) {
        Instant now = clock.instant();
        EapSession session = last.faultRun().isPresent()
                ? endFaultRun(last, last.faultRun().get(), now)
                : withoutKeyInTrace(last, now);
        Optional<Imsi> imsi = backend.subscriber(session.state());
        // Negative if the clock was stepped back meanwhile.
        Duration latency = Duration.between(session.start(), now);
        Outcome outcome = new Outcome(
                ids.next(now),
                result,
                latency.isNegative() ? Duration.ZERO : latency,
                session,
                imsi,
                imsi.filter(known -> session.askedHlr())
                        .map(backend.vectors()::origin)
                        .orElse(""),
                failure.map(known -> session.faultRun()
                        .map(faultRun -> faultRun.explain(known))
                        .or(() -> session.probe().map(probe -> probe.explain(known)))
                        .orElse(known)));
        listeners.forEach(listener -> listener.on(outcome));
    }

    private static EapSession withoutKeyInTrace(EapSession session, Instant now) {
        return session.probe().filter(Probe::exposesKey).isEmpty()
                ? session
                : session.withoutTrace()
                        .traced(new TraceEvent.Note(
                                now, "The packets of this probe are not kept, because they give a part of K away."));
    }

    private static EapSession endFaultRun(EapSession session, FaultRun faultRun, Instant now) {
        FaultRun ended = faultRun.ended();
        EapSession noted = session.at(session.state(), Optional.of(ended));
        for (String note : faultRun.injected()
                ? ended.notesSince(faultRun)
                : List.of("The conversation ended before the fault "
                        + faultRun.scenario().fault().id() + " could be injected.")) {
            noted = noted.traced(new TraceEvent.Note(now, note));
        }
        return noted;
    }
}
