package dev.quintet.service.database;

import java.time.Clock;
import java.time.Duration;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/**
 * A service's way to PostgreSQL.
 *
 * @param pool lends an HTTP request's thread one of the API's connections; see {@link Pools}
 * @param timeout bounds each wait of an authentication
 * @param embedded whether it is this process's own, and so has no replicas on it
 */
public record Database(DataSource pool, Duration timeout, Clock clock, boolean embedded) {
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
            throw DatabaseFailures.atStart("Cannot use the database schema " + schema, e);
        }
    }
}
