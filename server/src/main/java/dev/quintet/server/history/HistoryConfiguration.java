package dev.quintet.server.history;

import dev.quintet.server.ServerSettings;
import dev.quintet.server.identity.IdentityStore;
import dev.quintet.server.outcome.OutcomeId;
import dev.quintet.service.database.Chore;
import dev.quintet.service.database.Database;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The history as part of the server. */
@Configuration(proxyBeanMethods = false)
@Import(HistoryRoutes.class)
public class HistoryConfiguration {
    /** Takes the identity store, which brings the schema up to date. */
    @Bean
    Recorder recorder(Database database, IdentityStore migrated, ServerSettings settings, MeterRegistry meters) {
        return new Recorder(database, settings.history(), meters);
    }

    @Bean
    Chore retention(Database database, IdentityStore migrated, ServerSettings settings) {
        return new Chore("history-retention", database, Retention.PERIOD, new Retention(database, settings.history()));
    }

    @Bean
    OutcomeId.Source outcomeIds(Database database, IdentityStore migrated) {
        return new OutcomeId.Source(JdbcClient.create(database.pool())
                .sql("SELECT nextval('aaa.server_number')")
                .query(Integer.class)
                .single());
    }
}
