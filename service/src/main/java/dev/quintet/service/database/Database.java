package dev.quintet.service.database;

import dev.quintet.service.startup.Failures;
import dev.quintet.service.startup.StartupException;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/**
 * A service's way to PostgreSQL.
 *
 * @param timeout bounds each wait of an authentication
 * @param embedded whether it is this process's own, and so has no replicas on it
 */
public record Database(DataSource pool, Duration timeout, Clock clock, boolean embedded) {
    /** SQLSTATE class 08. */
    private static final String CONNECTION_EXCEPTION = "08";

    /** Brings one service's schema up to date from {@code db/migrations/SCHEMA}. */
    public void migrate(String schema) {
        try {
            // Flyway by default opens what a later release wrote, which this one may misread.
            Flyway.configure()
                    .dataSource(pool)
                    .schemas(schema)
                    .locations("classpath:db/migrations/" + schema)
                    .failOnMissingLocations(true)
                    .ignoreMigrationPatterns(new String[0])
                    .load()
                    .migrate();
        } catch (FlywayException e) {
            if (Failures.find(e, SQLException.class)
                    .map(SQLException::getSQLState)
                    .filter(state -> state.startsWith(CONNECTION_EXCEPTION))
                    .isPresent()) {
                throw StartupException.noAnswer(
                        "The database does not answer: " + Failures.reason(e) + ". Check spring.datasource.url.", e);
            }
            throw new StartupException("Cannot use the database schema " + schema + ": " + Failures.reason(e), e);
        }
    }
}
