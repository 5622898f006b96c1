package dev.quintet.server.scenario;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.Dissection;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.server.conversation.Action;
import dev.quintet.server.conversation.Authenticator;
import dev.quintet.server.conversation.Cause;
import dev.quintet.server.conversation.Conversation;
import dev.quintet.server.conversation.Event;
import dev.quintet.server.conversation.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A scenario in one conversation, as an immutable value. It stands between the driver and the state machine.
 *
 * @param nonceMt the peer's last, which a changed SIM/Challenge is signed with
 */
public record Play(Scenario scenario, Nai opening, Octets nonceMt, boolean struck, Optional<Reaction> reaction) {
    public record Step(Play play, Conversation next, Action action, Transit transit) {}

    public static Play of(Scenario scenario, Nai opening) {
        return new Play(scenario, opening, Octets.EMPTY, false, Optional.empty());
    }

    public Step on(Authenticator normal, Conversation conversation, Event event) {
        Script script = scenario.script();
        Play play = event instanceof Event.Received received ? hear(received.eap(), conversation) : this;
        if (event instanceof Event.Received received
                && play.reaction.filter(Reaction::isViolation).isPresent()) {
            return new Step(
                    play,
                    conversation,
                    new Action.Reject(Authenticator.failureFor(received.eap()), Cause.SCENARIO.because("")),
                    Transit.PROMPT);
        }
        Authenticator.Step step = normal.with(script.options(normal.options(), play.struck))
                .on(conversation, play.struck || event instanceof Event.Received ? event : script.tell(event));
        return play.struck ? new Step(play, step.next(), step.action(), Transit.PROMPT) : play.interfere(step);
    }

    /** The play of a conversation that is over. Silence convicts no one, since the NAS or the link may be to blame. */
    public Play ended() {
        if (!struck || reaction.isPresent()) {
            return this;
        }
        Reply silence = new Reply(Reply.SILENCE, Optional.empty(), Optional.empty(), opening);
        Reaction judged = scenario.script().judge(silence);
        return new Play(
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
    public List<String> newsSince(Play before) {
        List<String> news = new ArrayList<>();
        if (struck && !before.struck) {
            news.add("Scenario " + scenario.fault().id() + ": " + scenario.fault().description);
        }
        reaction.filter(known -> before.reaction.isEmpty()).ifPresent(known -> news.add(known.sentence()));
        return news;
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

    private Play hear(Octets eap, Conversation conversation) {
        Optional<MethodMessage> message = EapPacket.parse(eap)
                .toOptional()
                .flatMap(packet -> MethodMessage.parse(packet).toOptional());
        Octets nonce = message.flatMap(known -> known.attributes().find(AttributeType.AT_NONCE_MT))
                .orElse(nonceMt);
        if (!struck || reaction.isPresent()) {
            return new Play(scenario, opening, nonce, struck, reaction);
        }
        String code = message.flatMap(known -> known.attributes().find(AttributeType.AT_CLIENT_ERROR_CODE))
                .map(value -> " " + new ClientError(value.u16(0)))
                .orElse("");
        Reply reply =
                new Reply(Dissection.of(eap, Optional.empty()).title() + code, message, conversation.keys(), opening);
        Script script = scenario.script();
        // A peer may decline a method whatever its first request holds (RFC 3748 section 5.3.1).
        boolean declines = EapPacket.parse(eap)
                .toOptional()
                .filter(packet -> packet.type() == EapPacket.NAK)
                .isPresent();
        return declines || script.strikesAgain(reply)
                ? new Play(scenario, opening, nonce, false, reaction)
                : new Play(scenario, opening, nonce, true, Optional.of(script.judge(reply)));
    }

    private Step interfere(Authenticator.Step step) {
        Script script = scenario.script();
        if (step.action() instanceof Action.Errand errand) {
            return new Step(this, step.next(), script.ask(errand), Transit.PROMPT);
        }
        Optional<EapPacket> faulty = step.action() instanceof Action.Send send
                ? MethodMessage.parse(send.request())
                        .toOptional()
                        .flatMap(request -> script.strike(new Script.Cue(
                                request,
                                step.next().keys(),
                                request.subtype() == Subtype.SIM_CHALLENGE ? nonceMt : Octets.EMPTY)))
                : Optional.empty();
        return faulty.map(packet -> new Step(
                        new Play(scenario, opening, nonceMt, true, reaction),
                        step.next(),
                        new Action.Send(packet, false),
                        script.transit()))
                .orElseGet(() -> new Step(this, step.next(), step.action(), Transit.PROMPT));
    }
}
