package dev.quintet.server.engine;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.ServerSettings;
import dev.quintet.server.TestDatabase;
import dev.quintet.server.TestHlr;
import dev.quintet.server.TestSettings;
import dev.quintet.server.diagnosis.DiagnosisStore;
import dev.quintet.server.diagnosis.Prober;
import dev.quintet.server.identity.IdentityStore;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.server.outcome.OutcomeId;
import dev.quintet.server.policy.Policy;
import dev.quintet.server.runtime.ServerLoop;
import dev.quintet.server.scenario.ScenarioStore;
import dev.quintet.server.store.SessionStore;
import dev.quintet.server.store.SharedSessions;
import dev.quintet.service.database.Database;
import dev.quintet.wire.net.EventLoops;
import dev.quintet.wire.radius.AttributeDictionary;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** An {@link EapService} on a real database and a test HLR, with no sockets. */
final class TestServer implements AutoCloseable {
    final TestHlr hlr = new TestHlr();
    final MeterRegistry meters = new SimpleMeterRegistry();
    final BlockingQueue<Outcome> outcomes = new LinkedBlockingQueue<>();
    private final ServerLoop loop = new ServerLoop(EventLoops.start("test-server"));
    private final IdentityStore identities;
    private final ScenarioStore scenarios;
    private final DiagnosisStore diagnoses;
    private final SessionStore store;
    private final EapService service;

    TestServer(Database database, String... lines) throws SQLException {
        ServerSettings settings = TestSettings.of(lines);
        Randomness randomness = Randomness.secure();
        Clock clock = database.clock();
        Duration day = Duration.ofDays(1);
        identities = new IdentityStore(database, TestDatabase.masterKey(), day, day, randomness);
        scenarios = new ScenarioStore(database);
        diagnoses = new DiagnosisStore(database);
        store = new EngineConfiguration()
                .sessions(
                        settings.conversations(),
                        settings.history(),
                        loop,
                        database,
                        TestDatabase.masterKey().unlock(database, "aaa"),
                        randomness,
                        meters);
        BackendCalls backend =
                new BackendCalls(hlr, identities, new Policy(settings.policy(), AttributeDictionary.builtIn()), null);
        service = new EapService(
                store,
                new SessionRunner(
                        TestSettings.options(lines),
                        backend,
                        scenarios,
                        new Prober(diagnoses, hlr, loop),
                        loop,
                        randomness,
                        clock),
                new OutcomeReporter(new OutcomeId.Source(1), backend, List.of(outcomes::add), clock),
                loop,
                clock);
    }

    MemoryRequest submit(MemoryRequest request) {
        loop.events().execute(() -> service.handle(request, request));
        return request;
    }

    MemoryRequest.Result send(MemoryRequest request) {
        return submit(request).await();
    }

    Outcome nextOutcome() throws InterruptedException {
        return requireNonNull(outcomes.poll(30, TimeUnit.SECONDS), "an outcome");
    }

    /** Returns once the loop has taken what was submitted. */
    void awaitLoop() {
        CompletableFuture.runAsync(() -> {}, loop.events()).join();
    }

    void stop() {
        service.stop();
    }

    boolean drain() {
        return CompletableFuture.supplyAsync(service::drain, loop.events()).join();
    }

    @Override
    public void close() {
        loop.close();
        identities.close();
        scenarios.close();
        diagnoses.close();
        if (store instanceof SharedSessions shared) {
            shared.close();
        }
    }
}
