package dev.quintet.service.database;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.zaxxer.hikari.HikariDataSource;
import dev.quintet.service.postgres.EmbeddedPostgres;
import dev.quintet.service.support.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.FileSystemUtils;

@Timeout(120)
class GroupCommitTest {
    private static final Duration LONG = Duration.ofSeconds(60);
    private static final Logger LOG = (Logger) LoggerFactory.getLogger(GroupCommit.class);
    private static Path folder;
    private static EmbeddedPostgres postgres;
    private static DataSource direct;
    private static JdbcClient sql;

    /** With one connection, the next borrower gets the one that the batches used. */
    private final HikariDataSource pool = new HikariDataSource();

    private final ListAppender<ILoggingEvent> logged = new ListAppender<>();
    private final List<List<Integer>> batches = new CopyOnWriteArrayList<>();
    private final Semaphore written = new Semaphore(0);
    private final Semaphore mayCommit = new Semaphore(0);
    private GroupCommit<Integer, String> commits;

    @BeforeAll
    static void startPostgres() throws IOException {
        folder = Files.createTempDirectory("quintet-test");
        postgres = EmbeddedPostgres.start(new DataFolder(folder));
        direct = new DatabaseUrl(postgres.url(), EmbeddedPostgres.USER, postgres.password()).open("test");
        sql = JdbcClient.create(direct);
        sql.sql("CREATE TABLE item (n bigint PRIMARY KEY DEFERRABLE INITIALLY DEFERRED)")
                .update();
    }

    @AfterAll
    static void stopPostgres() throws IOException {
        postgres.close();
        FileSystemUtils.deleteRecursively(folder);
    }

    @BeforeEach
    void prepare() {
        sql.sql("DELETE FROM item").update();
        pool.setDataSource(direct);
        pool.setMaximumPoolSize(1);
        logged.start();
        LOG.addAppender(logged);
    }

    @AfterEach
    void close() {
        commits.close();
        mayCommit.release(100);
        pool.close();
        LOG.detachAppender(logged);
    }

    @Test
    void aResultComesOnlyAfterItsCommit() {
        start(LONG, this::insertAndWait);
        CompletableFuture<String> result = commits.submit(1);
        CompletableFuture<List<Integer>> storedAtResult = result.thenApply(done -> stored());
        written.acquireUninterruptibly();
        assertThat(result).isNotDone();

        mayCommit.release();

        assertThat(storedAtResult.join()).containsExactly(1);
    }

    @Test
    void whatArrivesDuringACommitSharesTheNextUpTo512AndEachGetsItsOwnResult() {
        start(LONG, this::insertAndWait);
        CompletableFuture<String> first = commits.submit(0);
        written.acquireUninterruptibly();
        List<CompletableFuture<String>> results = submit(1, 600);

        mayCommit.release(3);

        assertThat(first.join()).isEqualTo("#0");
        assertThat(results.stream().map(CompletableFuture::join))
                .isEqualTo(IntStream.rangeClosed(1, 600).mapToObj(n -> "#" + n).toList());
        assertThat(batches).map(List::size).containsExactly(1, 512, 88);
    }

    @Test
    void aFailedCommitFailsItsWholeBatchAndNoOther() {
        start(LONG, this::insertAndWait);
        CompletableFuture<String> first = commits.submit(1);
        written.acquireUninterruptibly();
        List<CompletableFuture<String>> withDuplicate = submit(1, 3);

        mayCommit.release(3);

        assertThat(first.join()).isEqualTo("#1");
        withDuplicate.forEach(result -> assertThatThrownBy(result::join).hasCauseInstanceOf(SQLException.class));
        assertThat(commits.submit(4).join()).isEqualTo("#4");
        assertThat(stored()).containsExactly(1, 4);
        assertLoggedAsTheDatabases("duplicate key");
    }

    @Test
    void anItemThatWasToldOfItsTimeOutLeavesNoTrace() {
        start(Duration.ofSeconds(2), this::insertAndWait);
        CompletableFuture<String> running = commits.submit(1);
        written.acquireUninterruptibly();
        CompletableFuture<String> waiting = commits.submit(2);
        assertThatThrownBy(running::join).hasCauseInstanceOf(TimeoutException.class);
        assertThatThrownBy(waiting::join).hasCauseInstanceOf(TimeoutException.class);

        mayCommit.release(2);

        assertThat(commits.submit(3).join()).isEqualTo("#3");
        assertThat(stored()).containsExactly(3);
        assertThat(batches).containsExactly(List.of(1), List.of(3));
    }

    @Test
    void theRestOfABatchIsRunAgainWithoutAnItemThatWasGivenUp() {
        start(LONG, this::insertAndWait);
        CompletableFuture<String> first = commits.submit(0);
        written.acquireUninterruptibly();
        List<CompletableFuture<String>> results = submit(1, 3);
        mayCommit.release();
        written.acquireUninterruptibly();

        results.get(1).completeExceptionally(new TimeoutException());
        mayCommit.release(2);

        assertThat(List.of(first.join(), results.get(0).join(), results.get(2).join()))
                .containsExactly("#0", "#1", "#3");
        assertThat(stored()).containsExactly(0, 1, 3);
    }

    @Test
    void aStatementThatCommitsItselfGivesUpOnALock() throws SQLException {
        CompletableFuture<String> refusal = new CompletableFuture<>();
        start(Duration.ofSeconds(2), (connection, items) -> {
            connection.setAutoCommit(true);
            try {
                return insert(connection, items);
            } catch (SQLException e) {
                refusal.complete(e.getMessage());
                throw e;
            }
        });
        try (Connection other = direct.getConnection();
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            statement.execute("LOCK TABLE item");
            assertThat(commits.submit(1)).failsWithin(LONG);
            assertThat(refusal.join()).contains("lock timeout");
        }
        assertThat(stored()).isEmpty();
    }

    @Test
    void aLostConnectionIsReplaced() {
        start(LONG, this::insertAndWait);
        CompletableFuture<String> lost = commits.submit(1);
        written.acquireUninterruptibly();
        sql.sql("SELECT pg_terminate_backend(pid, 30000) FROM pg_stat_activity WHERE state = 'idle in transaction'")
                .query()
                .singleRow();

        mayCommit.release(2);

        assertThatThrownBy(lost::join).hasCauseInstanceOf(SQLException.class);
        assertThat(commits.submit(2).join()).isEqualTo("#2");
        assertThat(stored()).containsExactly(2);
    }

    @Test
    void aBugIsRolledBackAndLoggedWithItsStackTrace() {
        start(LONG, (connection, items) -> {
            List<String> results = insert(connection, items);
            return items.contains(1) ? List.of() : results;
        });

        assertThatThrownBy(commits.submit(1)::join).hasCauseInstanceOf(IllegalStateException.class);

        assertThat(commits.submit(2).join()).isEqualTo("#2");
        assertThat(stored()).containsExactly(2);
        assertThat(logged.list).singleElement().satisfies(line -> {
            assertThat(line.getLevel()).isEqualTo(Level.ERROR);
            assertThat(line.getFormattedMessage()).isEqualTo("Quintet has a bug in items");
            assertThat(line.getThrowableProxy().getMessage()).isEqualTo("0 results for 1 items");
        });
    }

    @Test
    void aFailureThatSpringWrappedIsStillTheDatabases() {
        start(LONG, (connection, items) -> {
            throw new UncategorizedSQLException("insert", null, new SQLException("out of shared memory"));
        });

        assertThatThrownBy(commits.submit(1)::join).hasRootCauseInstanceOf(SQLException.class);

        assertLoggedAsTheDatabases("out of shared memory");
    }

    @Test
    void anIdleConnectionGoesBackWithoutOurSettings() {
        start(LONG, GroupCommitTest::insert);
        assertThat(commits.submit(1).join()).isEqualTo("#1");

        assertThat(JdbcClient.create(pool)
                        .sql("SELECT name FROM pg_settings WHERE source = 'session' AND name <> 'application_name'")
                        .query(String.class)
                        .list())
                .isEmpty();
    }

    @Test
    void aFullQueueRefusesAtOnceAndClosingFailsAllThatWait() {
        start(LONG, this::insertAndWait);
        CompletableFuture<String> running = commits.submit(0);
        written.acquireUninterruptibly();
        List<CompletableFuture<String>> waiting = submit(1, 50_000);
        assertThat(waiting).noneMatch(CompletableFuture::isDone);
        assertThatThrownBy(() -> commits.submit(-1).get(0, SECONDS)).hasMessageContaining("50000 requests are waiting");

        commits.close();

        assertThat(waiting).allMatch(CompletableFuture::isCompletedExceptionally);
        assertThatThrownBy(running::join).hasMessageContaining("the service is stopping");
        assertThatThrownBy(commits.submit(-2)::join).hasMessageContaining("the service is stopping");
    }

    private void start(Duration timeout, GroupCommit.Work<Integer, String> work) {
        // The first connection is made outside the time-out.
        JdbcClient.create(pool).sql("SELECT 1").query().singleValue();
        commits = new GroupCommit<>("items", new Database(pool, timeout, Clock.systemUTC(), false), work);
    }

    private List<CompletableFuture<String>> submit(int first, int last) {
        return IntStream.rangeClosed(first, last).mapToObj(commits::submit).toList();
    }

    private List<String> insertAndWait(Connection connection, List<Integer> items) throws SQLException {
        batches.add(items);
        List<String> results = insert(connection, items);
        written.release();
        mayCommit.acquireUninterruptibly();
        return results;
    }

    private static List<String> insert(Connection connection, List<Integer> items) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO item SELECT unnest(?::bigint[])")) {
            new Columns<>(insert, items).number(n -> n);
            insert.executeUpdate();
        }
        return items.stream().map(n -> "#" + n).toList();
    }

    private static List<Integer> stored() {
        return sql.sql("SELECT n FROM item ORDER BY n").query(Integer.class).list();
    }

    private void assertLoggedAsTheDatabases(String reason) {
        assertThat(logged.list).singleElement().satisfies(line -> {
            assertThat(line.getFormattedMessage())
                    .startsWith("The database failed items")
                    .contains(reason);
            assertThat(line.getThrowableProxy()).isNull();
        });
    }
}
