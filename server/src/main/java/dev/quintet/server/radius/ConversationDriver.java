package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Authenticator;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.engine.SessionRunner;
import dev.quintet.server.outcome.Drop;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.server.scenario.DeliveryOptions;
import dev.quintet.server.session.EapSession;
import dev.quintet.server.session.NasInfo;
import dev.quintet.server.trace.TraceEvent;
import dev.quintet.wire.radius.ErrorCause;
import dev.quintet.wire.radius.MppeKeys;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusDictionary;
import dev.quintet.wire.radius.RadiusPacket;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Carries conversations in RADIUS (RFC 3579). */
final class ConversationDriver {
    /** With this many requests at the HLR and the database, more would only make them all wait. */
    private static final int MAX_IN_PROGRESS = 1024;

    /** A peer that has not answered for this long is not waited for when the server stops. */
    private static final Duration QUIET = Duration.ofSeconds(2);

    private static final String EAP_ONLY =
            "This server authenticates with EAP-SIM, EAP-AKA and EAP-AKA' only, and the request has no EAP-Message.";

    private final Conversations conversations;
    private final RadiusServer.Parts parts;
    private final EventLoop loop;
    private final AdmissionQueue admission;
    private int inProgress;
    private long lastReply = System.nanoTime() - QUIET.toNanos();
    private boolean draining;

    ConversationDriver(Conversations conversations, RadiusServer.Parts parts, EventLoop loop) {
        this.conversations = conversations;
        this.parts = parts;
        this.loop = loop;
        this.admission = new AdmissionQueue(loop, () -> inProgress < MAX_IN_PROGRESS, this::serve, System::nanoTime);
    }

    void onRequest(Request request) {
        if (request.packet().find(RadiusAttribute.STATE).isPresent()) {
            serve(request);
        } else if (draining) {
            request.drop(Drop.Reason.SHUTTING_DOWN, "this server is stopping, so the NAS has to ask another.");
        } else {
            admission.add(request);
        }
    }

    private void serve(Request request) {
        Optional<Octets> eap = request.packet().eapMessage();
        if (eap.isEmpty()) {
            String names = request.packet().attributes().stream()
                    .map(RadiusAttribute::type)
                    .distinct()
                    .map(RadiusDictionary::name)
                    .collect(Collectors.joining(", "));
            refuse(
                    request,
                    List.of(RadiusAttribute.of(RadiusAttribute.REPLY_MESSAGE, EAP_ONLY)),
                    Cause.NO_COMMON_METHOD.because(EAP_ONLY + " It has " + names + "."));
            return;
        }
        boolean fresh = request.packet().find(RadiusAttribute.STATE).isEmpty();

        inProgress++;
        conversations.take(request, fresh || opens(eap.get()), new Conversations.LookupCallback() {
            @Override
            public void onLease(Conversations.Lease lease) {
                parts.runner()
                        .answer(
                                heard(request, unlessRestarted(lease.session(), eap.get())),
                                eap.get(),
                                answer -> reply(lease, request, answer));
            }

            @Override
            public void onObstacle(Conversations.LookupFailure obstacle) {
                inProgress--;
                turnAway(request, eap.get(), obstacle);
            }

            @Override
            public void onRepeated(Optional<Octets> reply) {
                inProgress--;
                reply.ifPresentOrElse(request::send, request.cached()::forget);
            }
        });
    }

    /** Takes no new conversation from now on, and says whether the running ones are through. */
    boolean drain() {
        draining = true;
        return inProgress == 0
                && admission.isEmpty()
                && (conversations.isEmpty() || System.nanoTime() - lastReply > QUIET.toNanos());
    }

    void expire() {
        conversations.expire(this::abandon);
    }

    private void abandon(EapSession session) {
        parts.reporter()
                .report(
                        Outcome.Result.TIMEOUT,
                        session,
                        Optional.of(session.state().abandoned()));
    }

    /** RFC 5080 section 2.1.2: an identity in the middle of a method begins a new conversation. */
    private Optional<EapSession> unlessRestarted(Optional<EapSession> running, Octets eap) {
        if (opens(eap) && running.flatMap(session -> session.state().method()).isPresent()) {
            abandon(running.orElseThrow());
            return Optional.empty();
        }
        return running;
    }

    /** Some NASes begin a new conversation with the State of the last one (RFC 5080 section 2.1.1). */
    private static boolean opens(Octets eap) {
        return eap.isEmpty()
                || (eap.size() >= EapPacket.DATA_OFFSET && eap.u8(EapPacket.DATA_OFFSET - 1) == EapPacket.IDENTITY);
    }

    private void turnAway(Request request, Octets eap, Conversations.LookupFailure obstacle) {
        List<RadiusAttribute> failure =
                RadiusAttribute.eapMessage(Authenticator.failureFor(eap).encode());
        switch (obstacle) {
            case BUSY ->
                request.drop(
                        Drop.Reason.CONVERSATION_BUSY, "its conversation has not finished with the request before.");
            case FULL ->
                refuse(
                        request,
                        failure,
                        Cause.OVERLOADED.because(
                                "As many conversations are running as quintet.conversations.max allows."));
            case STORE_UNAVAILABLE ->
                refuse(
                        request,
                        failure,
                        Cause.STORE_UNAVAILABLE.because(
                                "The database, which holds the conversations, is not available."));
            case UNKNOWN_STATE, UNKNOWN_HERE, OTHER_CLIENT, UNREADABLE ->
                refuse(request, failure, Cause.PROTOCOL_ERROR.because(strayState(request, obstacle)));
        }
    }

    private static String strayState(Request request, Conversations.LookupFailure obstacle) {
        int size = request.packet()
                .find(RadiusAttribute.STATE)
                .orElse(Octets.EMPTY)
                .size();
        if (size != ConversationTable.STATE_SIZE) {
            return "The request's State has " + size + " bytes, and this server's have " + ConversationTable.STATE_SIZE
                    + ". Another AAA began the conversation, or the NAS or a proxy changed State.";
        }
        String over = "The request's State belongs to no running conversation: that one has ended, or ran past"
                + " quintet.conversations.timeout, or began ";
        return switch (obstacle) {
            case OTHER_CLIENT ->
                "The request's State belongs to a conversation that another client began, or this one before it was"
                        + " changed. A NAS must stay within one client's addresses during a conversation.";
            case UNREADABLE ->
                "A replica of another release began this conversation, and this one cannot read it. The peer has to begin again.";
            case UNKNOWN_HERE ->
                over + "at another server or before a restart. Replicas need quintet.conversations.store=postgres.";
            default -> over + "at another client or AAA.";
        };
    }

    private void refuse(Request request, List<RadiusAttribute> attributes, Failure failure) {
        Optional<Octets> reply = request.sign(RadiusPacket.ACCESS_REJECT, attributes);
        parts.reporter()
                .report(Outcome.Result.REJECT, said(heard(request, Optional.empty()), reply), Optional.of(failure));
        reply.ifPresent(request::send);
    }

    private void reply(Conversations.Lease lease, Request request, SessionRunner.Answer answer) {
        DeliveryOptions delivery = answer.delivery();
        Optional<Octets> reply = delivery.lost() ? Optional.empty() : sign(lease, request, answer);
        Runnable go = () -> {
            EapSession session = said(answer.session(), reply);
            boolean goesOn = answer.action() instanceof Action.Send && !delivery.last();
            conversations.release(lease, request, goesOn ? Optional.of(session) : Optional.empty(), reply, ours -> {
                inProgress--;
                lastReply = System.nanoTime();
                if (!ours) {
                    request.cached().forget();
                    return;
                }
                if (!goesOn) {
                    report(session, answer.action());
                }
                reply.ifPresent(request::send);
            });
        };
        if (delivery.delay().isZero()) {
            go.run();
        } else {
            later(delivery.delay(), go);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It runs unless the loop stops.
    private void later(Duration delay, Runnable task) {
        loop.schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void report(EapSession session, Action last) {
        if (last instanceof Action.Accept) {
            parts.reporter().report(Outcome.Result.ACCEPT, session, Optional.empty());
        } else {
            parts.reporter()
                    .report(
                            Outcome.Result.REJECT,
                            session,
                            Optional.of(
                                    last instanceof Action.Reject reject
                                            ? reject.failure()
                                            : Cause.SCENARIO.because("")));
        }
    }

    private Optional<Octets> sign(Conversations.Lease lease, Request request, SessionRunner.Answer answer) {
        if (answer.action() instanceof Action.Send send) {
            List<RadiusAttribute> attributes =
                    new ArrayList<>(RadiusAttribute.eapMessage(send.request().encode()));
            attributes.add(new RadiusAttribute(RadiusAttribute.STATE, lease.state()));
            if (send.repeated()) {
                // RFC 3579 section 2.2.
                attributes.add(ErrorCause.INVALID_EAP_PACKET.attribute());
            }
            return request.sign(RadiusPacket.ACCESS_CHALLENGE, attributes);
        }
        return answer.action() instanceof Action.Accept accept
                ? request.sign(RadiusPacket.ACCESS_ACCEPT, acceptAttributes(accept, request, answer.session()))
                : request.sign(
                        RadiusPacket.ACCESS_REJECT,
                        RadiusAttribute.eapMessage(
                                ((Action.Reject) answer.action()).packet().encode()));
    }

    private List<RadiusAttribute> acceptAttributes(Action.Accept accept, Request request, EapSession session) {
        List<RadiusAttribute> attributes =
                new ArrayList<>(RadiusAttribute.eapMessage(accept.success().encode()));
        attributes.addAll(MppeKeys.wrap(accept.msk(), request.client().secret(), request.packet(), parts.randomness()));
        parts.acceptAttributes().forEach(source -> attributes.addAll(source.of(session, request.packet())));
        return attributes;
    }

    private EapSession heard(Request request, Optional<EapSession> running) {
        Instant now = parts.clock().instant();
        EapSession session = running.orElseGet(() -> EapSession.begin(
                NasInfo.of(now, request.origin().address(), request.client().name(), request.packet(), parts.ssids())));
        return session.traced(new TraceEvent.Packet(
                now, true, request.packet().encode(), session.state().keys()));
    }

    private EapSession said(EapSession session, Optional<Octets> reply) {
        return reply.map(bytes -> session.traced(new TraceEvent.Packet(
                        parts.clock().instant(), false, bytes, session.state().keys())))
                .orElse(session);
    }
}
