package dev.quintet.server.engine;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Authenticator;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.outcome.Drop;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.server.runtime.ServerLoop;
import dev.quintet.server.scenario.DeliveryOptions;
import dev.quintet.server.session.EapSession;
import dev.quintet.server.store.LookupFailure;
import dev.quintet.server.store.SessionStore;
import dev.quintet.server.trace.TraceEvent;
import dev.quintet.wire.net.EventLoops;
import io.netty.channel.EventLoop;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;

/** Authenticates over any transport. All of it runs on one event loop. */
public final class EapService implements SmartLifecycle {
    private static final Logger log = LoggerFactory.getLogger(EapService.class);

    /** With this many requests at the HLR and the database, more would only make them all wait. */
    private static final int MAX_IN_PROGRESS = 1024;

    /** When the server stops, it does not wait for a peer that has been silent this long. */
    private static final Duration QUIET_PERIOD = Duration.ofSeconds(2);

    private static final Duration MAX_DRAIN = Duration.ofSeconds(10);
    private static final Duration SWEEP = Duration.ofMillis(250);

    private final SessionStore store;
    private final SessionRunner runner;
    private final OutcomeReporter reporter;
    private final EventLoop loop;
    private final Clock clock;
    private final AdmissionQueue admission;
    private int inProgress;
    private long lastReply = System.nanoTime() - QUIET_PERIOD.toNanos();
    private boolean draining;
    private volatile boolean running = true;

    EapService(SessionStore store, SessionRunner runner, OutcomeReporter reporter, ServerLoop server, Clock clock) {
        this.store = store;
        this.runner = runner;
        this.reporter = reporter;
        this.clock = clock;
        loop = server.events();
        admission = new AdmissionQueue(loop, () -> inProgress < MAX_IN_PROGRESS, System::nanoTime);
        EventLoops.every(loop, SWEEP, () -> {
            // As its own task, so that an exception is logged and does not end the schedule.
            loop.execute(() -> store.expire(this::reportTimeout));
        });
    }

    public void handle(EapRequest request, Responder responder) {
        Round round = new Round(request, responder);
        if (!running || (draining && request.sessionKey().isEmpty())) {
            dropAsStopping(responder);
        } else if (!request.sessionKey().isEmpty()) {
            round.start();
        } else {
            admission.add(round::start, responder);
        }
    }

    @Override
    public void start() {}

    /** Takes no new conversation, and waits a while for the running ones. */
    @Override
    public void stop() {
        long deadline = System.nanoTime() + MAX_DRAIN.toNanos();
        while (!CompletableFuture.supplyAsync(this::drain, loop).join() && deadline - System.nanoTime() > 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
        running = false;
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** Takes no new conversation from now on, and says whether the running ones have ended. */
    boolean drain() {
        draining = true;
        return inProgress == 0
                && admission.isEmpty()
                && (store.isEmpty() || System.nanoTime() - lastReply > QUIET_PERIOD.toNanos());
    }

    private static void dropAsStopping(Responder responder) {
        responder.drop(Drop.Reason.SHUTTING_DOWN, "this server is stopping, so the NAS has to ask another.");
    }

    private void reportTimeout(EapSession session) {
        reporter.report(
                Outcome.Result.TIMEOUT, session, Optional.of(session.state().abandoned()));
    }

    /** One request, from the search for its session to its reply. */
    private final class Round implements SessionStore.LookupCallback {
        private final EapRequest request;
        private final Responder responder;

        Round(EapRequest request, Responder responder) {
            this.request = request;
            this.responder = responder;
        }

        void start() {
            Optional<Failure> defect = request.defect();
            if (defect.isPresent()) {
                reject(defect.get());
                return;
            }
            inProgress++;
            store.find(request, this);
        }

        @Override
        public void onLease(SessionStore.Lease lease) {
            EapSession session =
                    lease.session().filter(found -> !isRestarted(found)).orElseGet(this::newSession);
            runner.answer(
                    traceRequest(session),
                    request.eap(),
                    step -> lease.lock(Duration.ZERO, step),
                    answer -> reply(lease, answer));
        }

        @Override
        public void onFailure(LookupFailure failure) {
            inProgress--;
            if (!running) {
                // The store is closing, and another replica may still serve a retransmission.
                dropAsStopping(responder);
                return;
            }
            switch (failure) {
                case BUSY ->
                    responder.drop(
                            Drop.Reason.CONVERSATION_BUSY,
                            "its conversation has not finished with the request before.");
                case FULL ->
                    reject(Cause.OVERLOADED.because(
                            "As many conversations are running as quintet.conversations.max allows."));
                case STORE_UNAVAILABLE ->
                    reject(Cause.STORE_UNAVAILABLE.because(
                            "The database, which holds the conversations, is not available."));
                case UNREADABLE ->
                    reject(
                            Cause.PROTOCOL_ERROR.because(
                                    "This server cannot read the stored conversation, and its log says why. If a replica of a later release began it, upgrade this one. The peer has to begin again."));
                case UNKNOWN, UNKNOWN_HERE, OTHER_CLIENT ->
                    reject(Cause.PROTOCOL_ERROR.because(request.explain(failure)));
            }
        }

        @Override
        public void onDuplicate(Optional<Octets> reply) {
            inProgress--;
            reply.ifPresentOrElse(responder::send, responder::ignore);
        }

        /** RFC 5080 section 2.1.2: an identity in the middle of a method begins a new conversation. */
        private boolean isRestarted(EapSession session) {
            return request.isOpening() && session.state().method().isPresent();
        }

        private void reject(Failure failure) {
            Optional<Octets> encoded =
                    responder.encode(new EapReply.Reject(Authenticator.failureFor(request.eap()), failure));
            reporter.report(
                    Outcome.Result.REJECT, traceReply(traceRequest(newSession()), encoded), Optional.of(failure));
            encoded.ifPresent(responder::send);
        }

        @SuppressWarnings("FutureReturnValueIgnored") // The task runs unless the loop stops.
        private void reply(SessionStore.Lease lease, SessionRunner.Answer answer) {
            DeliveryOptions delivery = answer.delivery();
            Optional<Octets> encoded = delivery.lost() ? Optional.empty() : encode(replyOf(lease.key(), answer));
            if (delivery.delay().isZero()) {
                release(lease, answer, encoded);
            } else {
                lease.lock(
                        delivery.delay(),
                        () -> loop.schedule(
                                () -> release(lease, answer, encoded),
                                delivery.delay().toMillis(),
                                TimeUnit.MILLISECONDS));
            }
        }

        /** A bug in the transport must not keep the session leased for ever. */
        private Optional<Octets> encode(EapReply reply) {
            try {
                return responder.encode(reply);
            } catch (RuntimeException bug) {
                log.error("A reply could not be encoded", bug);
                return Optional.empty();
            }
        }

        private void release(SessionStore.Lease lease, SessionRunner.Answer answer, Optional<Octets> encoded) {
            Optional<EapSession> replaced = lease.session().filter(this::isRestarted);
            EapSession session = traceReply(answer.session(), encoded);
            boolean goesOn =
                    answer.action() instanceof Action.Send && !answer.delivery().last();
            lease.release(goesOn ? Optional.of(session) : Optional.empty(), encoded, () -> {
                inProgress--;
                lastReply = System.nanoTime();
                replaced.ifPresent(EapService.this::reportTimeout);
                if (!goesOn) {
                    reportEnd(session, answer.action());
                }
                encoded.ifPresent(responder::send);
            });
        }

        private EapSession newSession() {
            return EapSession.begin(clock.instant(), request.nas());
        }

        private EapSession traceRequest(EapSession session) {
            return session.traced(new TraceEvent.Packet(
                    clock.instant(), true, request.packet(), session.state().keys()));
        }

        private EapSession traceReply(EapSession session, Optional<Octets> encoded) {
            return encoded.map(bytes -> session.traced(new TraceEvent.Packet(
                            clock.instant(), false, bytes, session.state().keys())))
                    .orElse(session);
        }
    }

    private void reportEnd(EapSession session, Action last) {
        if (last instanceof Action.Accept) {
            reporter.report(Outcome.Result.ACCEPT, session, Optional.empty());
        } else {
            // Only a scenario ends a conversation with an EAP request.
            Failure failure = last instanceof Action.Reject reject ? reject.failure() : Cause.SCENARIO.because("");
            reporter.report(Outcome.Result.REJECT, session, Optional.of(failure));
        }
    }

    private static EapReply replyOf(Octets sessionKey, SessionRunner.Answer answer) {
        if (answer.action() instanceof Action.Send send) {
            return new EapReply.Challenge(sessionKey, send.request(), send.repeated());
        }
        if (answer.action() instanceof Action.Accept accept) {
            return new EapReply.Accept(accept.success(), accept.msk(), answer.session());
        }
        Action.Reject reject = (Action.Reject) answer.action();
        return new EapReply.Reject(reject.packet(), reject.failure());
    }
}
