package dev.quintet.server.store;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.session.EapSession;
import dev.quintet.server.trace.TraceBuffer;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.GroupCommit;
import dev.quintet.service.database.PeriodicTask;
import dev.quintet.service.sealing.Sealer;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sessions in PostgreSQL, so that any replica can take any packet. A server works on its cached copy, and then writes the
 * result and the reply by compare-and-set on the row's version. It reads the row only if it has no copy that fits the
 * request, or if that write finds that another replica was first.
 */
public final class SharedSessions implements SessionStore, AutoCloseable {
    private static final Duration SWEEP = Duration.ofMillis(500);
    private static final Duration CACHE_GRACE = Duration.ofSeconds(10);
    private static final int MAX_READS = 4;

    private final ConversationSettings limits;
    private final SessionRows rows;
    private final SealedSessions sealed;
    private final Secret hashKey;
    private final TraceSampler sampler;
    private final Executor loop;
    private final Clock clock;
    private final SessionCache cache = new SessionCache();

    /** The request that is at work here, by the key of its session. */
    private final Map<Octets, Lookup> busy = new HashMap<>();

    private final GroupCommit<Octets, Optional<SessionRows.Row>> reads;
    private final GroupCommit<SessionRows.Write, Boolean> writes;
    private final Queue<Overdue> expired = new ConcurrentLinkedQueue<>();
    private final PeriodicTask sweeper;
    private volatile int running;

    /** {@code tracesPerSecond} is how many sessions are stored with their traces. Failing ones always are. */
    public SharedSessions(
            ConversationSettings limits,
            int tracesPerSecond,
            Database database,
            Sealer sealer,
            Executor loop,
            Randomness randomness,
            MeterRegistry meters) {
        this.limits = limits;
        this.loop = loop;
        clock = database.clock();
        rows = new SessionRows(limits.timeout(), randomness.next(Long.BYTES).toNumber());
        sealed = new SealedSessions(sealer, meters, clock);
        hashKey = sealer.derive("conversation keys");
        sampler = new TraceSampler(tracesPerSecond, clock);
        reads = new GroupCommit<>("conversation-reads", database, SessionRows::read);
        writes = new GroupCommit<>("conversation-writes", database, rows::write);

        sweeper = new PeriodicTask("conversation-expiry", database, SWEEP, () -> {
            SessionRows.Sweep sweep = rows.sweep(database);
            running = sweep.running();
            for (SessionRows.Expired row : sweep.expired()) {
                sealed.open(row.body())
                        .ifPresent(session -> expired.add(new Overdue(row.key(), row.version(), session)));
            }
        });
    }

    @Override
    public void find(SessionQuery request, LookupCallback callback) {
        new Lookup(request, callback).start();
    }

    @Override
    public void expire(Consumer<EapSession> overdue) {
        for (Overdue row = expired.poll(); row != null; row = expired.poll()) {
            EapSession stored = row.stored();
            restore(row.key(), row.version(), () -> Optional.of(stored))
                    .map(this::withNote)
                    .ifPresent(overdue);
            cache.remove(row.key());
        }
        cache.removeBegunBefore(clock.instant().minus(limits.timeout()).minus(CACHE_GRACE));
    }

    /** Always false: the count of running sessions may be stale, so shutdown waits for the quiet period. */
    @Override
    public boolean isEmpty() {
        return false;
    }

    @Override
    public void close() {
        sweeper.close();
        reads.close();
        writes.close();
    }

    /** As a task of the loop, which logs an exception where a future would swallow it. */
    @SuppressWarnings("FutureReturnValueIgnored") // The stage takes both outcomes.
    private <T> void await(CompletableFuture<T> future, Consumer<T> onResult, Runnable onFailure) {
        future.whenComplete(
                (result, failure) -> loop.execute(failure == null ? () -> onResult.accept(result) : onFailure));
    }

    private record Overdue(Octets key, int version, EapSession stored) {}

    private record Restored(EapSession session, boolean traceShared) {}

    /** Prefers the cached copy of that version, which has the whole trace. */
    private Optional<Restored> restore(Octets key, int version, Supplier<Optional<EapSession>> stored) {
        return cache.get(key)
                .filter(entry -> entry.version() == version)
                .map(this::restore)
                .or(() -> stored.get()
                        .map(session -> new Restored(session, !session.trace().isEmpty())));
    }

    private Restored restore(SessionCache.Entry entry) {
        return new Restored(
                Retransmissions.traced(entry.session(), entry.retransmissions(), clock), entry.traceShared());
    }

    private EapSession withNote(Restored restored) {
        EapSession session = restored.session();
        return session.trace().isEmpty() ? session.traced(TraceBuffer.gap(clock.instant())) : session;
    }

    /** One request's search for its session, and then its lease. */
    private final class Lookup implements Lease {
        private final SessionQuery request;
        private final LookupCallback callback;

        /** It is also the key of a session that this request begins, so that a duplicate cannot begin a second one. */
        private final Octets hash;

        private Octets key;
        private Optional<EapSession> session = Optional.empty();
        private int version;
        private boolean traceShared;
        private boolean locked;
        private int readCount;

        /** The session's next request. This one may be a duplicate that another replica has answered already. */
        private @Nullable Lookup waiting;

        Lookup(SessionQuery request, LookupCallback callback) {
            this.request = request;
            this.callback = callback;
            hash = Hash.SHA256.hmac(hashKey, request.duplicateKey()).slice(0, SessionRows.HASH_SIZE);
            key = request.sessionKey();
        }

        void start() {
            if (key.size() != KEY_SIZE) {
                openOrRefuse();
            } else if (markBusy()) {
                cache.get(key)
                        .filter(entry -> isOurs(entry.session().nas().client())
                                && entry.session().state().awaits(request.eap()))
                        .ifPresentOrElse(entry -> grant(entry.version(), restore(entry)), this::read);
            }
        }

        private void openOrRefuse() {
            if (!request.mayOpen()) {
                callback.onFailure(LookupFailure.UNKNOWN);
                return;
            }
            key = hash;
            if (!markBusy()) {
                return;
            }
            // A retransmission must get its reply even when there is no room for a new session.
            if (cache.get(key).isPresent() || isFull()) {
                read();
            } else {
                grantNew(0);
            }
        }

        private boolean markBusy() {
            Lookup other = busy.putIfAbsent(key, this);
            if (other == null) {
                return true;
            }
            if (other.waiting == null && !other.hash.equals(hash)) {
                other.waiting = this;
            } else {
                refuseAsBusy(other.waiting != null && other.waiting.hash.equals(hash) ? hash : other.hash);
            }
            return false;
        }

        private void markIdle() {
            busy.remove(key);
            if (waiting != null) {
                loop.execute(waiting::start);
                waiting = null;
            }
        }

        private void refuseAsBusy(Octets otherRequest) {
            if (otherRequest.equals(hash)) {
                callback.onDuplicate(Optional.empty());
            } else {
                callback.onFailure(LookupFailure.BUSY);
            }
        }

        private void read() {
            if (++readCount > MAX_READS) {
                fail(LookupFailure.BUSY);
                return;
            }
            await(
                    reads.submit(key),
                    row -> row.filter(found -> isOurs(found.client())).ifPresentOrElse(this::onRow, this::onNoSession),
                    () -> fail(LookupFailure.STORE_UNAVAILABLE));
        }

        private void onRow(SessionRows.Row row) {
            int age = row.answered().indexOf(hash);
            if (age >= 0) {
                markIdle();
                callback.onDuplicate(age == 0 ? row.reply() : Optional.empty());
            } else if (row.lockedFor().isPresent()) {
                markIdle();
                refuseAsBusy(row.lockedFor().get());
            } else if (row.ended()) {
                onNoSession();
            } else if (row.body().isEmpty()) {
                // The server that had locked it for its first request has died.
                grantNew(row.version());
            } else {
                restore(key, row.version(), () -> sealed.open(row.body().get()))
                        .ifPresentOrElse(
                                restored -> grant(row.version(), restored), () -> fail(LookupFailure.UNREADABLE));
            }
        }

        private void onNoSession() {
            if (!key.equals(hash)) {
                markIdle();
                openOrRefuse();
            } else if (isFull()) {
                fail(LookupFailure.FULL);
            } else {
                grantNew(0);
            }
        }

        private void grantNew(int rowVersion) {
            grant(rowVersion, Optional.empty(), sampler.next());
        }

        private void grant(int rowVersion, Restored restored) {
            grant(rowVersion, Optional.of(withNote(restored)), restored.traceShared());
        }

        private void grant(int rowVersion, Optional<EapSession> found, boolean shared) {
            version = rowVersion;
            session = found;
            traceShared = shared;
            locked = false;
            callback.onLease(this);
        }

        private void fail(LookupFailure failure) {
            markIdle();
            callback.onFailure(failure);
        }

        private boolean isOurs(String client) {
            return client.equals(request.client().name());
        }

        private boolean isFull() {
            return running >= limits.max();
        }

        @Override
        public Octets key() {
            return key;
        }

        @Override
        public Optional<EapSession> session() {
            return session;
        }

        @Override
        public void lock(Duration hold, Runnable then) {
            if (locked && hold.isZero()) {
                then.run();
                return;
            }
            write(SessionRows.Kind.LOCK, hold, Optional.empty(), Optional.empty(), () -> {
                locked = true;
                then.run();
            });
        }

        @Override
        public void release(Optional<EapSession> next, Optional<Octets> reply, Runnable then) {
            traceShared |= next.filter(
                            kept -> kept.faultRun().isPresent() || kept.state().isFailing())
                    .isPresent();
            write(
                    next.isPresent() ? SessionRows.Kind.SAVE : SessionRows.Kind.END,
                    Duration.ZERO,
                    traceShared ? next : next.map(EapSession::withoutTrace),
                    reply,
                    () -> {
                        markIdle();
                        next.ifPresent(kept -> cache.put(
                                key, new SessionCache.Entry(kept, version, traceShared, request.retransmissions())));
                        then.run();
                    });
        }

        /** If the database fails, a last reply still goes out: an accept's identities are committed already. */
        private void write(
                SessionRows.Kind kind,
                Duration hold,
                Optional<EapSession> body,
                Optional<Octets> reply,
                Runnable then) {
            cache.remove(key);
            SessionRows.Write write = new SessionRows.Write(
                    kind, hold, key, ++version, request.client().name(), hash, () -> body.map(sealed::seal), reply);
            await(
                    writes.submit(write),
                    written -> {
                        if (written) {
                            then.run();
                        } else {
                            read();
                        }
                    },
                    kind == SessionRows.Kind.END ? then : () -> fail(LookupFailure.STORE_UNAVAILABLE));
        }
    }
}
