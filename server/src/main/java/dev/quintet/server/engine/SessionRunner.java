package dev.quintet.server.engine;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Authenticator;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.eap.MethodOptions;
import dev.quintet.server.scenario.DeliveryOptions;
import dev.quintet.server.scenario.FaultRun;
import dev.quintet.server.scenario.Scenario;
import dev.quintet.server.scenario.ScenarioStore;
import dev.quintet.server.session.EapSession;
import dev.quintet.server.trace.TraceEvent;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a conversation from one request to its answer. All of it runs on one event loop. */
public final class SessionRunner {
    private static final Logger log = LoggerFactory.getLogger(SessionRunner.class);

    /** {@code action} is a request for the peer, an accept or a reject. */
    public record Answer(EapSession session, Action action, DeliveryOptions delivery) {}

    private final Authenticator authenticator;
    private final BackendCalls backend;
    private final ScenarioStore scenarios;
    private final Executor loop;
    private final Clock clock;

    public SessionRunner(
            Authenticator authenticator, BackendCalls backend, ScenarioStore scenarios, Executor loop, Clock clock) {
        this.authenticator = authenticator;
        this.backend = backend;
        this.scenarios = scenarios;
        this.loop = loop;
        this.clock = clock;
    }

    /** Calls {@code then} once: at once, or within the time-outs of the errands. */
    public void answer(EapSession session, Octets eap, Consumer<Answer> then) {
        take(session, new Event.Received(eap), then);
    }

    /** For an event that may tell who the peer is, and so bring a scenario into play. */
    private void take(EapSession session, Event event, Consumer<Answer> then) {
        Answer step = guarded(session, () -> step(session, event));
        EapState next = step.session().state();
        Optional<Scenario> scenario = scenarios.isEmpty()
                        || session.faultRun().isPresent()
                        || session.state().keys().isPresent()
                        || step.action() instanceof Action.Reject
                ? Optional.empty()
                : backend.subscriber(next).flatMap(scenarios::find).filter(found -> found.covers(next));
        if (scenario.isEmpty()) {
            proceed(step, then);
            return;
        }
        // The state machine is pure, so the step can be taken again under the scenario.
        await(
                scenarios.claim(scenario.get()),
                step.session(),
                then,
                granted -> granted
                        ? step(
                                session.at(session.state(), Optional.of(FaultRun.of(scenario.get(), next.identity()))),
                                event)
                        : step);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The futures never fail.
    private void proceed(Answer step, Consumer<Answer> then) {
        if (!(step.action() instanceof Action.BackendCall call)) {
            then.accept(step);
            return;
        }
        EapSession session = step.session();
        if (!(call instanceof Action.FetchQuintet || call instanceof Action.FetchTriplets)) {
            run(call, session, then);
            return;
        }
        // Read first, so that any revocation after the HLR has made the vector has a higher number.
        backend.revocationNumber(session.state().imsi().orElseThrow())
                .thenAcceptAsync(
                        number -> number.failure()
                                .ifPresentOrElse(
                                        event -> proceed(guarded(session, () -> answered(session, event)), then),
                                        () -> run(call, session.withRevocationNumber(number.value()), then)),
                        loop);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The futures never fail.
    private void run(Action.BackendCall call, EapSession session, Consumer<Answer> then) {
        EapSession asking = session.traced(new TraceEvent.BackendRequest(clock.instant(), call));
        if (call instanceof Action.Decrypt) {
            backend.start(call, asking)
                    .thenAcceptAsync(
                            event -> take(
                                    asking.traced(new TraceEvent.BackendResult(clock.instant(), event)), event, then),
                            loop);
            return;
        }
        await(backend.start(call, asking), asking, then, event -> answered(asking, event));
    }

    private Answer answered(EapSession session, Event event) {
        return step(session.traced(new TraceEvent.BackendResult(clock.instant(), event)), event);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The futures never fail.
    private <T> void await(
            CompletableFuture<T> future, EapSession session, Consumer<Answer> then, Function<T, Answer> next) {
        Consumer<T> resume = value -> proceed(guarded(session, () -> next.apply(value)), then);
        if (future.isDone()) {
            resume.accept(future.join());
        } else {
            future.thenAcceptAsync(resume, loop);
        }
    }

    /** A bug must not leave a conversation waiting for ever. */
    private static Answer guarded(EapSession session, Supplier<Answer> step) {
        try {
            return step.get();
        } catch (RuntimeException bug) {
            log.error("A conversation broke off", bug);
            return new Answer(
                    session, new Action.Reject(EapPacket.failure(0), Failure.internalError()), DeliveryOptions.PROMPT);
        }
    }

    /** A new identity may bring another rule of the policy, under which the step is taken again. */
    private Answer step(EapSession session, Event event) {
        if (backend.policy().isOpen()) {
            return step(session, event, authenticator.options());
        }
        MethodOptions before = options(session, session.state());
        Answer step = step(session, event, before);
        MethodOptions after = options(session, step.session().state());
        return after.equals(before) ? step : step(session, event, after);
    }

    private MethodOptions options(EapSession session, EapState state) {
        return backend.policy()
                .options(authenticator.options(), session.nas(), state.realm(), backend.subscriber(state));
    }

    private Answer step(EapSession session, Event event, MethodOptions options) {
        Authenticator machine = authenticator.with(options);
        if (session.faultRun().isEmpty()) {
            Authenticator.Step step = machine.on(session.state(), event);
            return new Answer(session.at(step.next(), Optional.empty()), step.action(), DeliveryOptions.PROMPT);
        }
        FaultRun before = session.faultRun().get();
        FaultRun.Step step = before.on(machine, session.state(), event);
        EapSession next = session.at(step.next(), Optional.of(step.faultRun()));
        for (String note : step.faultRun().notesSince(before)) {
            next = next.traced(new TraceEvent.Note(clock.instant(), note));
        }
        return new Answer(next, step.action(), step.delivery());
    }
}
