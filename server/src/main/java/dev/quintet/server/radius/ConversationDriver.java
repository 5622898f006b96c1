package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.server.conversation.Action;
import dev.quintet.server.conversation.Authenticator;
import dev.quintet.server.conversation.Cause;
import dev.quintet.server.conversation.Conversation;
import dev.quintet.server.conversation.Event;
import dev.quintet.server.conversation.Failure;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.wire.radius.MppeKeys;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusDictionary;
import dev.quintet.wire.radius.RadiusPacket;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Feeds requests to their conversations, and carries out what those ask for (RFC 3579). */
final class ConversationDriver {
    private static final Logger log = LoggerFactory.getLogger(ConversationDriver.class);

    /** RFC 3579 section 2.2. */
    private static final RadiusAttribute INVALID_EAP_PACKET = RadiusAttribute.of(RadiusAttribute.ERROR_CAUSE, 202);

    private static final String EAP_ONLY =
            "This server authenticates with EAP-SIM, EAP-AKA and EAP-AKA' only, and the request has no EAP-Message.";

    private final ConversationTable table;
    private final RadiusServer.Parts parts;
    private final Executor loop;

    ConversationDriver(ConversationTable table, RadiusServer.Parts parts, Executor loop) {
        this.table = table;
        this.parts = parts;
        this.loop = loop;
    }

    void onRequest(AccessRequest request) {
        Optional<Octets> eap = request.packet().eapMessage();
        if (eap.isEmpty()) {
            String names = request.packet().attributes().stream()
                    .map(RadiusAttribute::type)
                    .distinct()
                    .map(RadiusDictionary::name)
                    .collect(Collectors.joining(", "));
            report(
                    Outcome.Result.REJECT,
                    request.origin().address(),
                    Conversation.NEW,
                    Cause.NO_COMMON_METHOD.because(EAP_ONLY + " It has " + names + "."));
            request.reply(
                    RadiusPacket.ACCESS_REJECT, List.of(RadiusAttribute.of(RadiusAttribute.REPLY_MESSAGE, EAP_ONLY)));
            return;
        }
        Optional<Octets> state = request.packet().find(RadiusAttribute.STATE);
        Optional<ConversationTable.Slot> slot = state.flatMap(value -> table.find(value, request.client()));
        if (slot.isEmpty() && state.isPresent() && !opens(eap.get())) {
            refuse(
                    request,
                    eap.get(),
                    Cause.PROTOCOL_ERROR.because(
                            "The request's State belongs to no running conversation: that one timed out, ended, or began at another server."));
        } else if (slot.isPresent() && slot.get().busy) {
            request.drop(Drops.Reason.CONVERSATION_BUSY, "its conversation has not finished with the request before.");
        } else {
            slot.or(() -> table.open(request))
                    .ifPresentOrElse(
                            found -> advance(found, request, new Event.Received(eap.get())),
                            () -> refuse(
                                    request,
                                    eap.get(),
                                    Cause.OVERLOADED.because(
                                            "As many conversations are running as quintet.conversations.max allows.")));
        }
    }

    void expire() {
        for (ConversationTable.Slot slot : table.overdue()) {
            table.close(slot);
            report(Outcome.Result.TIMEOUT, slot.nas, slot.conversation, slot.conversation.abandoned());
        }
    }

    /** Some NASes begin a new conversation with the State of the last one (RFC 5080 section 2.1.1). */
    private static boolean opens(Octets eap) {
        return eap.isEmpty()
                || EapPacket.parse(eap)
                        .toOptional()
                        .filter(packet -> packet.type() == EapPacket.IDENTITY)
                        .isPresent();
    }

    private void advance(ConversationTable.Slot slot, AccessRequest request, Event event) {
        slot.busy = false;
        Authenticator.Step step = parts.authenticator().on(slot.conversation, event);
        slot.conversation = step.next();
        Action action = step.action();
        if (action instanceof Action.Errand errand) {
            run(errand, slot, request);
        } else if (action instanceof Action.Send send) {
            RadiusAttribute state = new RadiusAttribute(RadiusAttribute.STATE, slot.state);
            request.reply(
                    RadiusPacket.ACCESS_CHALLENGE,
                    send.request(),
                    send.repeated() ? List.of(state, INVALID_EAP_PACKET) : List.of(state));
        } else if (action instanceof Action.Accept accept) {
            table.close(slot);
            parts.outcomes().on(new Outcome(Outcome.Result.ACCEPT, slot.nas, slot.conversation, Optional.empty()));
            request.reply(RadiusPacket.ACCESS_ACCEPT, accept.success(), acceptAttributes(accept, request));
        } else if (action instanceof Action.Reject reject) {
            table.close(slot);
            report(Outcome.Result.REJECT, slot.nas, slot.conversation, reject.failure());
            request.reply(RadiusPacket.ACCESS_REJECT, reject.packet(), List.of());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The last stage takes every failure.
    private void run(Action.Errand errand, ConversationTable.Slot slot, AccessRequest request) {
        slot.busy = true;
        start(errand)
                .thenAcceptAsync(outcome -> advance(slot, request, outcome), loop)
                .exceptionallyAsync(
                        bug -> {
                            log.error("A conversation broke off", bug);
                            table.close(slot);
                            return null;
                        },
                        loop);
    }

    private CompletableFuture<Event> start(Action.Errand errand) {
        if (errand instanceof Action.LookUp lookUp) {
            return parts.identities().lookUp(lookUp.identity());
        }
        if (errand instanceof Action.FetchTriplets triplets) {
            return parts.vectors().fetch(triplets);
        }
        if (errand instanceof Action.FetchQuintet quintet) {
            return parts.vectors().fetch(quintet);
        }
        if (errand instanceof Action.Authorise authorise) {
            return parts.vectors().authorise(authorise);
        }
        return parts.identities().store(((Action.Store) errand).confirmation());
    }

    /** RFC 3579 section 3 wants a User-Name. The request's own tells the NAS nothing new, so a pseudonym stays one. */
    private List<RadiusAttribute> acceptAttributes(Action.Accept accept, AccessRequest request) {
        List<RadiusAttribute> attributes = new ArrayList<>(
                MppeKeys.wrap(accept.msk(), request.client().secret(), request.packet(), parts.randomness()));
        request.packet()
                .find(RadiusAttribute.USER_NAME)
                .ifPresent(name -> attributes.add(new RadiusAttribute(RadiusAttribute.USER_NAME, name)));
        return attributes;
    }

    private void refuse(AccessRequest request, Octets eap, Failure failure) {
        report(Outcome.Result.REJECT, request.origin().address(), Conversation.NEW, failure);
        request.reply(RadiusPacket.ACCESS_REJECT, Authenticator.failureFor(eap), List.of());
    }

    private void report(Outcome.Result result, InetSocketAddress nas, Conversation conversation, Failure failure) {
        parts.outcomes().on(new Outcome(result, nas, conversation, Optional.of(failure)));
    }
}
