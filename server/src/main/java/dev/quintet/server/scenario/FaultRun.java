package dev.quintet.server.scenario;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.Dissection;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Authenticator;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A scenario in one conversation, as an immutable value. It wraps each step of the state machine.
 *
 * @param nonceMt the peer's last, which a changed SIM/Challenge is signed with
 */
public record FaultRun(Scenario scenario, Nai opening, Octets nonceMt, boolean injected, Optional<Reaction> reaction) {
    public record Step(FaultRun faultRun, EapState next, Action action, DeliveryOptions delivery) {}

    public static FaultRun of(Scenario scenario, Nai opening) {
        return new FaultRun(scenario, opening, Octets.EMPTY, false, Optional.empty());
    }

    public Step on(Authenticator normal, EapState state, Event event) {
        Script script = scenario.script();
        FaultRun faultRun = event instanceof Event.Received received ? onResponse(received.eap(), state) : this;
        if (event instanceof Event.Received received
                && faultRun.reaction.filter(Reaction::isViolation).isPresent()) {
            return new Step(
                    faultRun,
                    state,
                    new Action.Reject(Authenticator.failureFor(received.eap()), Cause.SCENARIO.because("")),
                    DeliveryOptions.PROMPT);
        }
        Authenticator.Step step = normal.with(script.options(normal.options(), faultRun.injected))
                .on(state, faultRun.injected || event instanceof Event.Received ? event : script.alterResult(event));
        return faultRun.injected
                ? new Step(faultRun, step.next(), step.action(), DeliveryOptions.PROMPT)
                : faultRun.interfere(step);
    }

    /** This run after the conversation has ended. No answer is not a violation, since a packet may have been lost. */
    public FaultRun ended() {
        if (!injected || reaction.isPresent()) {
            return this;
        }
        Reply silence = new Reply(Reply.SILENCE, Optional.empty(), Optional.empty(), opening);
        Reaction judged = scenario.script().judge(silence);
        return new FaultRun(
                scenario,
                opening,
                nonceMt,
                true,
                Optional.of(
                        judged.isViolation()
                                ? silence.unjudged(
                                        judged.rule() + " Unless a packet was lost, the peer broke that rule.")
                                : judged));
    }

    /** What a trace should say of the step that led here. */
    public List<String> notesSince(FaultRun before) {
        List<String> notes = new ArrayList<>();
        if (injected && !before.injected) {
            notes.add("Scenario " + scenario.fault().id() + ": " + scenario.fault().description);
        }
        reaction.filter(known -> before.reaction.isEmpty()).ifPresent(known -> notes.add(known.sentence()));
        return notes;
    }

    /** The state machine knows nothing of the fault, so its advice would mislead. */
    public Failure explain(Failure failure) {
        String head = "The scenario " + scenario.fault().id() + " was in force. ";
        boolean isOurs = Set.of(Cause.SCENARIO, Cause.CLIENT_ERROR, Cause.NETWORK_AUTH_REJECTED, Cause.PEER_TIMEOUT)
                .contains(failure.cause());
        return failure.cause()
                .because(head
                        + reaction.filter(known -> isOurs)
                                .map(Reaction::sentence)
                                .orElse(failure.explanation()));
    }

    private FaultRun onResponse(Octets eap, EapState state) {
        Optional<MethodMessage> message = EapPacket.parse(eap)
                .toOptional()
                .flatMap(packet -> MethodMessage.parse(packet).toOptional());
        Octets nonce = message.flatMap(known -> known.attributes().find(AttributeType.AT_NONCE_MT))
                .orElse(nonceMt);
        if (!injected || reaction.isPresent()) {
            return new FaultRun(scenario, opening, nonce, injected, reaction);
        }
        String code = message.flatMap(known -> known.attributes().find(AttributeType.AT_CLIENT_ERROR_CODE))
                .map(value -> " " + new ClientError(value.u16(0)))
                .orElse("");
        Reply reply = new Reply(Dissection.of(eap, Optional.empty()).title() + code, message, state.keys(), opening);
        Script script = scenario.script();
        // A peer may decline a method whatever its first request holds (RFC 3748 section 5.3.1).
        boolean declines = EapPacket.parse(eap)
                .toOptional()
                .filter(packet -> packet.type() == EapPacket.NAK)
                .isPresent();
        return declines || script.injectsAgain(reply)
                ? new FaultRun(scenario, opening, nonce, false, reaction)
                : new FaultRun(scenario, opening, nonce, true, Optional.of(script.judge(reply)));
    }

    private Step interfere(Authenticator.Step step) {
        Script script = scenario.script();
        if (step.action() instanceof Action.BackendCall call) {
            return new Step(this, step.next(), script.alterCall(call), DeliveryOptions.PROMPT);
        }
        Optional<EapPacket> faulty = step.action() instanceof Action.Send send
                ? MethodMessage.parse(send.request())
                        .toOptional()
                        .flatMap(request -> script.inject(new Script.PendingRequest(
                                request,
                                step.next().keys(),
                                request.subtype() == Subtype.SIM_CHALLENGE ? nonceMt : Octets.EMPTY)))
                : Optional.empty();
        return faulty.map(packet -> new Step(
                        new FaultRun(scenario, opening, nonceMt, true, reaction),
                        step.next(),
                        new Action.Send(packet, false),
                        script.delivery()))
                .orElseGet(() -> new Step(this, step.next(), step.action(), DeliveryOptions.PROMPT));
    }
}
