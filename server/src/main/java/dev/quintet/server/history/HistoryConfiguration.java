package dev.quintet.server.history;

import dev.quintet.server.outcome.OutcomeId;
import dev.quintet.server.runtime.MigratedSchema;
import dev.quintet.service.database.PeriodicTask;
import dev.quintet.wire.radius.AttributeDictionary;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The history as part of the server. */
@Configuration(proxyBeanMethods = false)
@Import(HistoryRoutes.class)
public class HistoryConfiguration {
    @Bean
    Recorder recorder(
            MigratedSchema schema, HistorySettings settings, AttributeDictionary dictionary, MeterRegistry meters) {
        return new Recorder(schema.database(), settings, dictionary, meters);
    }

    @Bean
    PeriodicTask retention(MigratedSchema schema, HistorySettings settings) {
        return new PeriodicTask(
                "history-retention", schema.database(), Retention.PERIOD, new Retention(schema.database(), settings));
    }

    @Bean
    OutcomeId.Source outcomeIds(MigratedSchema schema) {
        return new OutcomeId.Source(JdbcClient.create(schema.database().pool())
                .sql("SELECT nextval('aaa.server_number')")
                .query(Integer.class)
                .single());
    }
}
