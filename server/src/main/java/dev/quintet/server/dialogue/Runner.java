package dev.quintet.server.dialogue;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.server.conversation.Action;
import dev.quintet.server.conversation.Authenticator;
import dev.quintet.server.conversation.Conversation;
import dev.quintet.server.conversation.Event;
import dev.quintet.server.conversation.Failure;
import dev.quintet.server.conversation.MethodOptions;
import dev.quintet.server.outcome.Dialogue;
import dev.quintet.server.scenario.Play;
import dev.quintet.server.scenario.Scenario;
import dev.quintet.server.scenario.ScenarioStore;
import dev.quintet.server.scenario.Transit;
import dev.quintet.server.trace.Moment;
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
public final class Runner {
    private static final Logger log = LoggerFactory.getLogger(Runner.class);

    /** {@code action} is a request for the peer, an accept or a reject. */
    public record Answer(Dialogue dialogue, Action action, Transit transit) {}

    private final Authenticator authenticator;
    private final Errands errands;
    private final ScenarioStore scenarios;
    private final Executor loop;
    private final Clock clock;

    public Runner(Authenticator authenticator, Errands errands, ScenarioStore scenarios, Executor loop, Clock clock) {
        this.authenticator = authenticator;
        this.errands = errands;
        this.scenarios = scenarios;
        this.loop = loop;
        this.clock = clock;
    }

    /** Calls {@code then} once: at once, or within the time-outs of the errands. */
    public void answer(Dialogue dialogue, Octets eap, Consumer<Answer> then) {
        take(dialogue, new Event.Received(eap), then);
    }

    /** For an event that may tell who the peer is, and so bring a scenario into play. */
    private void take(Dialogue dialogue, Event event, Consumer<Answer> then) {
        Answer step = guarded(dialogue, () -> step(dialogue, event));
        Conversation next = step.dialogue().conversation();
        Optional<Scenario> scenario = scenarios.isEmpty()
                        || dialogue.play().isPresent()
                        || dialogue.conversation().keys().isPresent()
                        || step.action() instanceof Action.Reject
                ? Optional.empty()
                : errands.subscriber(next).flatMap(scenarios::find).filter(found -> found.covers(next));
        if (scenario.isEmpty()) {
            proceed(step, then);
            return;
        }
        // The state machine is pure, so the step can be taken again under the scenario.
        await(
                scenarios.claim(scenario.get()),
                step.dialogue(),
                then,
                granted -> granted
                        ? step(
                                dialogue.at(
                                        dialogue.conversation(), Optional.of(Play.of(scenario.get(), next.identity()))),
                                event)
                        : step);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The futures never fail.
    private void proceed(Answer step, Consumer<Answer> then) {
        if (!(step.action() instanceof Action.Errand errand)) {
            then.accept(step);
            return;
        }
        Dialogue dialogue = step.dialogue();
        if (!(errand instanceof Action.FetchQuintet || errand instanceof Action.FetchTriplets)) {
            run(errand, dialogue, then);
            return;
        }
        // Read first, so that any revocation after the HLR has made the vector has a higher number.
        errands.revocationNumber(dialogue.conversation().imsi().orElseThrow())
                .thenAcceptAsync(
                        number -> number.failure()
                                .ifPresentOrElse(
                                        event -> proceed(guarded(dialogue, () -> answered(dialogue, event)), then),
                                        () -> run(errand, dialogue.withRevocationNumber(number.value()), then)),
                        loop);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The futures never fail.
    private void run(Action.Errand errand, Dialogue dialogue, Consumer<Answer> then) {
        Dialogue asking = dialogue.noting(new Moment.Asked(clock.instant(), errand));
        if (errand instanceof Action.Decrypt) {
            errands.start(errand, asking)
                    .thenAcceptAsync(
                            event -> take(asking.noting(new Moment.Answered(clock.instant(), event)), event, then),
                            loop);
            return;
        }
        await(errands.start(errand, asking), asking, then, event -> answered(asking, event));
    }

    private Answer answered(Dialogue dialogue, Event event) {
        return step(dialogue.noting(new Moment.Answered(clock.instant(), event)), event);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The futures never fail.
    private <T> void await(
            CompletableFuture<T> future, Dialogue dialogue, Consumer<Answer> then, Function<T, Answer> next) {
        Consumer<T> resume = value -> proceed(guarded(dialogue, () -> next.apply(value)), then);
        if (future.isDone()) {
            resume.accept(future.join());
        } else {
            future.thenAcceptAsync(resume, loop);
        }
    }

    /** A bug must not leave a conversation waiting for ever. */
    private static Answer guarded(Dialogue dialogue, Supplier<Answer> step) {
        try {
            return step.get();
        } catch (RuntimeException bug) {
            log.error("A conversation broke off", bug);
            return new Answer(
                    dialogue, new Action.Reject(EapPacket.failure(0), Failure.internalError()), Transit.PROMPT);
        }
    }

    /** A new identity may bring another rule of the policy, under which the step is taken again. */
    private Answer step(Dialogue dialogue, Event event) {
        if (errands.policy().isOpen()) {
            return step(dialogue, event, authenticator.options());
        }
        MethodOptions before = options(dialogue, dialogue.conversation());
        Answer step = step(dialogue, event, before);
        MethodOptions after = options(dialogue, step.dialogue().conversation());
        return after.equals(before) ? step : step(dialogue, event, after);
    }

    private MethodOptions options(Dialogue dialogue, Conversation conversation) {
        return errands.policy()
                .options(
                        authenticator.options(),
                        dialogue.call(),
                        conversation.realm(),
                        errands.subscriber(conversation));
    }

    private Answer step(Dialogue dialogue, Event event, MethodOptions options) {
        Authenticator machine = authenticator.with(options);
        if (dialogue.play().isEmpty()) {
            Authenticator.Step step = machine.on(dialogue.conversation(), event);
            return new Answer(dialogue.at(step.next(), Optional.empty()), step.action(), Transit.PROMPT);
        }
        Play before = dialogue.play().get();
        Play.Step step = before.on(machine, dialogue.conversation(), event);
        Dialogue next = dialogue.at(step.next(), Optional.of(step.play()));
        for (String news : step.play().newsSince(before)) {
            next = next.noting(new Moment.Note(clock.instant(), news));
        }
        return new Answer(next, step.action(), step.transit());
    }
}
