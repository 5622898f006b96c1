package dev.quintet.server.engine;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.server.diagnosis.Probe;
import dev.quintet.server.diagnosis.Prober;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Authenticator;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.eap.MethodOptions;
import dev.quintet.server.runtime.ServerLoop;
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
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a session from one request to its answer, under the policy and any scenario or diagnosis. All of it runs on one event loop. */
final class SessionRunner {
    private static final Logger log = LoggerFactory.getLogger(SessionRunner.class);

    /** Once it is final, {@code action} is a request for the peer, an accept or a reject. */
    record Answer(EapSession session, Action action, DeliveryOptions delivery) {}

    private final Authenticator authenticator;
    private final BackendCalls backend;
    private final ScenarioStore scenarios;
    private final Prober prober;
    private final Executor loop;
    private final Clock clock;

    SessionRunner(
            MethodOptions options,
            BackendCalls backend,
            ScenarioStore scenarios,
            Prober prober,
            ServerLoop server,
            Randomness randomness,
            Clock clock) {
        this.authenticator = new Authenticator(options, backend.identities().issuer(), randomness);
        this.backend = backend;
        this.scenarios = scenarios;
        this.prober = prober;
        this.loop = server.events();
        this.clock = clock;
    }

    /**
     * Calls {@code then} at once, or within the time-outs of the backend calls.
     *
     * @param lock runs a step once no other replica can take it too. If it declines, {@code then} is never called.
     */
    void answer(EapSession session, Octets eap, Executor lock, Consumer<Answer> then) {
        Run run = new Run(lock, then);
        if (session.probe().isEmpty()) {
            run.identify(session, new Event.Received(eap));
        } else {
            run.judge(session, session.probe().get(), eap);
        }
    }

    /** The steps and backend calls that one request leads to. */
    private final class Run {
        private final Executor lock;
        private final Consumer<Answer> then;

        Run(Executor lock, Consumer<Answer> then) {
            this.lock = lock;
            this.then = then;
        }

        /** For an event that may tell who the peer is, and so start a scenario. */
        void identify(EapSession session, Event event) {
            Answer step = guarded(session, () -> step(session, event));
            Optional<Scenario> scenario = scenarioFor(session, step);
            if (scenario.isEmpty()) {
                proceed(step);
                return;
            }
            // The state machine is pure, so the step can be taken again under the scenario.
            FaultRun fault = FaultRun.of(scenario.get(), step.session().state().identity());
            EapSession faulty = session.at(session.state(), Optional.of(fault));
            lock.execute(() -> await(
                    scenarios.claim(scenario.get()),
                    granted -> proceed(granted ? guarded(step.session(), () -> step(faulty, event)) : step)));
        }

        /** For a packet that may answer a probe. The diagnosis has the answer before the peer can try again. */
        void judge(EapSession session, Probe probe, Octets eap) {
            Answer step = guarded(session, () -> step(session, new Event.Received(eap)));
            await(
                    prober.record(probe, eap, session.state(), step.action()),
                    judged -> proceed(new Answer(step.session().probing(judged), step.action(), step.delivery())));
        }

        private void proceed(Answer step) {
            Optional<Probe> probe = step.session().probe();
            if (!(step.action() instanceof Action.BackendCall call)) {
                then.accept(step);
            } else if (probe.isPresent() && Probe.forbids(call)) {
                resume(step.session(), new Event.CallFailed(probe.get().failure()));
            } else if (changesStores(call)) {
                lock.execute(() -> prepare(call, step.session()));
            } else {
                prepare(call, step.session());
            }
        }

        private void prepare(Action.BackendCall call, EapSession session) {
            if (!(call instanceof Action.FetchQuintet || call instanceof Action.FetchTriplets)) {
                start(call, session);
            } else if (wantsProbe(session)) {
                EapState state = session.state();
                await(
                        prober.issue(state.imsi().orElseThrow(), state.method().orElseThrow(), call),
                        issued -> issued.ifPresentOrElse(
                                probe -> probe(call, session, probe), () -> fetchOrFail(call, session)));
            } else {
                fetch(call, session);
            }
        }

        private void probe(Action.BackendCall call, EapSession session, Prober.Issued issued) {
            EapSession probing = issued.probe()
                    .map(probe -> session.probing(probe)
                            .traced(new TraceEvent.Note(clock.instant(), probe.title()))
                            .traced(new TraceEvent.BackendRequest(clock.instant(), call)))
                    .orElse(session);
            resume(probing, issued.event());
        }

        /** The diagnosis has ended. A conversation that has had a probe still gets no real vector. */
        private void fetchOrFail(Action.BackendCall call, EapSession session) {
            session.probe()
                    .ifPresentOrElse(
                            probe -> resume(session, new Event.CallFailed(probe.failure())),
                            () -> fetch(call, session));
        }

        private void fetch(Action.BackendCall call, EapSession session) {
            // Read first, so that any revocation after the HLR has made the vector has a higher number.
            await(
                    backend.revocationNumber(session.state().imsi().orElseThrow()),
                    number -> number.failure()
                            .ifPresentOrElse(
                                    event -> resume(session, event),
                                    () -> start(call, session.askingHlr(number.value()))));
        }

        private void start(Action.BackendCall call, EapSession session) {
            EapSession asking = session.traced(new TraceEvent.BackendRequest(clock.instant(), call));
            await(backend.start(call, asking), event -> resume(asking, event));
        }

        private void resume(EapSession session, Event result) {
            if (result instanceof Event.ReauthKnown known
                    && prober.covers(known.context().imsi())) {
                // A fast re-authentication does not run the card. The identity is not spent, so it works afterwards.
                String note = "A diagnosis is running, so the re-authentication identity counts as unknown.";
                resume(session.traced(new TraceEvent.Note(clock.instant(), note)), new Event.IdentityUnknown());
                return;
            }
            EapSession traced = session.traced(new TraceEvent.BackendResult(clock.instant(), result));
            if (result instanceof Event.Decrypted) {
                identify(traced, result);
            } else {
                proceed(guarded(traced, () -> step(traced, result)));
            }
        }
    }

    /** A second resynchronisation could set an outside HLR's SQN back. An unused vector does no harm. */
    private static boolean changesStores(Action.BackendCall call) {
        return call instanceof Action.Store
                || (call instanceof Action.FetchQuintet fetch && fetch.resync().isPresent());
    }

    /** A conversation that had a real vector or a fault before the diagnosis began runs to its end. */
    private boolean wantsProbe(EapSession session) {
        return session.probe().isPresent()
                || (prober.covers(session.state().imsi().orElseThrow())
                        && !session.askedHlr()
                        && session.faultRun().isEmpty());
    }

    private Optional<Scenario> scenarioFor(EapSession before, Answer step) {
        if (scenarios.isEmpty()
                || before.faultRun().isPresent()
                || before.probe().isPresent()
                || before.state().keys().isPresent()
                || step.action() instanceof Action.Reject) {
            return Optional.empty();
        }
        EapState next = step.session().state();
        return backend.subscriber(next)
                .filter(imsi -> !prober.covers(imsi))
                .flatMap(scenarios::find)
                .filter(found -> found.covers(next));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The futures never fail.
    private <T> void await(CompletableFuture<T> future, Consumer<T> next) {
        if (future.isDone()) {
            next.accept(future.join());
        } else {
            // As a task of the loop, which logs an exception where the future would swallow it.
            future.thenAccept(value -> loop.execute(() -> next.accept(value)));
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
        // A probe must leave no identity in the phone.
        Authenticator machine =
                authenticator.with(session.probe().isEmpty() ? options : options.withoutTemporaryIdentities());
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
