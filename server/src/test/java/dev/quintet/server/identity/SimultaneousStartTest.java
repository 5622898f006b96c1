package dev.quintet.server.identity;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.TestDatabase;
import dev.quintet.service.database.Database;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class SimultaneousStartTest {
    private static final int SERVERS = 4;
    private static final Imsi IMSI = new Imsi("001010000000001");

    @Test
    void serversThatStartTogetherOnAnEmptyDatabaseReadEachOthersIdentities() throws Exception {
        ExecutorService starts = Executors.newFixedThreadPool(SERVERS);
        try (HikariDataSource pool = TestDatabase.create("simultaneous")) {
            pool.setMaximumPoolSize(3 * SERVERS);
            Database empty = new Database(pool, Duration.ofSeconds(30), Clock.systemUTC(), false);
            Callable<IdentityStore> start = () -> new IdentityStore(
                    empty, TestDatabase.masterKey(), Duration.ofDays(1), Duration.ofDays(1), Randomness.secure());

            List<Future<IdentityStore>> servers = starts.invokeAll(Collections.nCopies(SERVERS, start));

            Nai pseudonym = servers.get(0).get().issuer().issue(EapMethod.AKA, IdentityKind.PSEUDONYM, IMSI);
            for (Future<IdentityStore> started : servers) {
                try (IdentityStore server = started.get()) {
                    assertThat(server.claimedImsi(pseudonym)).contains(IMSI);
                }
            }
        } finally {
            starts.shutdown();
        }
    }
}
