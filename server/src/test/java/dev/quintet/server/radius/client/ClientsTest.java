package dev.quintet.server.radius.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.server.TestDatabase;
import dev.quintet.service.database.DatabaseFailures;
import dev.quintet.wire.net.Cidr;
import dev.quintet.wire.radius.SharedSecret;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Two replicas on one database. */
class ClientsTest {
    private static final Client ATTIC = client("attic", "192.0.2.0/24", "first secret");

    private static Clients one;
    private static Clients other;

    private final JdbcClient sql = JdbcClient.create(TestDatabase.get().pool());

    @BeforeAll
    static void startReplicas() throws SQLException {
        one = start();
        other = start();
    }

    @AfterEach
    void clear() {
        sql.sql("DELETE FROM aaa.client").update();
    }

    @AfterAll
    static void close() {
        one.close();
        other.close();
    }

    @Test
    void storedClientsAreKnownAsSoonAsAServerHasStarted() throws SQLException {
        assertThat(one.put(ATTIC)).isEmpty();

        try (Clients restarted = start()) {
            assertThat(restarted.table().all()).containsExactly(ATTIC);
        }
    }

    @Test
    @Timeout(60)
    void aNewSecretAndARemovalReachTheOtherReplica() throws InterruptedException {
        Client rekeyed = client("attic", "192.0.2.0/24", "second secret");
        one.put(ATTIC);
        awaitAtOther(ATTIC);

        assertThat(one.put(rekeyed)).contains(ATTIC);
        awaitAtOther(rekeyed);

        assertThat(one.remove("attic")).isTrue();
        assertThat(other.remove("attic")).isFalse();
        assertThat(other.table().all()).isEmpty();
    }

    @Test
    void ofRacingClientsWithOneRangeOnlyTheFirstIsStored() {
        List<CompletableFuture<String>> puts = IntStream.range(0, 6)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                                () -> (n % 2 == 0 ? one : other).put(client("nas" + n, "192.0.2.0/24", "a secret")),
                                task -> new Thread(task).start())
                        .handle((replaced, failure) -> failure == null ? "stored" : failure.getMessage()))
                .toList();

        assertThat(puts.stream().map(CompletableFuture::join).toList())
                .containsOnlyOnce("stored")
                .allMatch(outcome -> outcome.equals("stored") || outcome.contains("has that address already"));
    }

    @Test
    void anAlteredSecretIsAFailureOfTheDatabaseAndItsClientCanBeRemoved() {
        one.put(ATTIC);
        sql.sql("UPDATE aaa.client SET name = 'cellar'").update();

        assertThatThrownBy(ClientsTest::start)
                .matches(DatabaseFailures::isOfDatabase)
                .hasMessage("the secret of the client cellar has been altered");
        assertThat(one.remove("cellar")).isTrue();
    }

    private static void awaitAtOther(Client client) throws InterruptedException {
        while (!other.isStored(client)) {
            Thread.sleep(20);
        }
    }

    private static Clients start() throws SQLException {
        return new Clients(
                new ConfiguredClients(List.of(), List.of()),
                TestDatabase.get(),
                TestDatabase.masterKey().unlock(TestDatabase.get(), "aaa"));
    }

    private static Client client(String name, String address, String secret) {
        return new Client(
                name,
                address,
                Cidr.parse(address).orThrow(IllegalArgumentException::new),
                SharedSecret.parse(secret).orThrow(IllegalArgumentException::new),
                1700);
    }
}
