package dev.quintet.server.vectors;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.service.database.Columns;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.GroupCommit;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The Diameter names of the servers that share this database. */
final class OriginHosts implements AutoCloseable {
    /** What an earlier release made up at each start. The kept label is longer, so it never matches. */
    private static final String RANDOM_LABEL = "quintet-[0-9a-f]{8}";

    /** Those names were not recorded, and another lab's look the same, so they count as ours only this long. */
    private static final Duration AFTER_UPGRADE = Duration.ofDays(7);

    private record LabName(String label, Optional<Instant> upgraded) {}

    private final Database database;
    private final JdbcClient sql;
    private final LabName lab;
    private final GroupCommit<String, Boolean> lookUps;

    OriginHosts(Database database) {
        this.database = database;
        sql = JdbcClient.create(database.pool());
        lab = sql.sql(
                        "INSERT INTO aaa.lab_name DEFAULT VALUES ON CONFLICT (once) DO UPDATE SET once = true RETURNING *")
                .query((row, number) -> new LabName(
                        row.getString("label"),
                        Optional.ofNullable(row.getTimestamp("upgraded")).map(Timestamp::toInstant)))
                .single();
        lookUps = new GroupCommit<>("origin-host-reads", database, OriginHosts::lookUp);
    }

    /** The first label of the default name. It is the same at every replica and after every restart. */
    String label() {
        return lab.label();
    }

    /** A label for this process alone, for a peer that a replica has reached first. An embedded database has no replicas. */
    Optional<String> replicaLabel(Randomness randomness) {
        return database.embedded() ? Optional.empty() : Optional.of(label() + "-" + randomness.next(4));
    }

    /** Records a name before its first use. It blocks. */
    void add(String host) {
        sql.sql("INSERT INTO aaa.origin_host VALUES (?) ON CONFLICT DO NOTHING")
                .param(lowerCase(host))
                .update();
    }

    /** Whether a server of this lab has or had the name. The future fails if the database does. */
    CompletableFuture<Boolean> isOurs(String host, String originRealm) {
        String name = lowerCase(host);
        return isNewlyUpgraded() && name.matches(RANDOM_LABEL + Pattern.quote("." + lowerCase(originRealm)))
                ? CompletableFuture.completedFuture(true)
                : lookUps.submit(name);
    }

    @Override
    public void close() {
        lookUps.close();
    }

    private boolean isNewlyUpgraded() {
        return lab.upgraded()
                .filter(time -> database.clock().instant().isBefore(time.plus(AFTER_UPGRADE)))
                .isPresent();
    }

    private static List<Boolean> lookUp(Connection connection, List<String> hosts) throws SQLException {
        connection.setAutoCommit(true);
        Set<String> known = new HashSet<>();
        try (PreparedStatement select =
                connection.prepareStatement("SELECT host FROM aaa.origin_host WHERE host = ANY (?)")) {
            new Columns<>(select, hosts).text(host -> host);
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    known.add(row.getString(1));
                }
            }
        }
        return hosts.stream().map(known::contains).toList();
    }

    private static String lowerCase(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
