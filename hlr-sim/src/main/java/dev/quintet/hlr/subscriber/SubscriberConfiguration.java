package dev.quintet.hlr.subscriber;

import dev.quintet.hlr.auc.SealedCredentials;
import dev.quintet.hlr.auc.SqnRules;
import dev.quintet.hlr.status.Cancellations;
import dev.quintet.hlr.status.StatusLookup;
import dev.quintet.service.database.Database;
import dev.quintet.service.sealing.MasterKey;
import java.sql.SQLException;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.config.BootstrapMode;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

@Configuration(proxyBeanMethods = false)
@EntityScan
@EnableJpaRepositories(bootstrapMode = BootstrapMode.LAZY)
@Import(SubscriberRoutes.class)
public class SubscriberConfiguration {
    /** Whether a new database gets the sample subscribers. */
    public record Samples(boolean enabled) {}

    @Bean
    SealedCredentials sealedCredentials(Database database, MasterKey masterKey) throws SQLException {
        database.migrate("hlr");
        return new SealedCredentials(masterKey.unlock(database, "hlr"));
    }

    @Bean
    Subscribers subscribers(
            Database database,
            SubscriberRepository repository,
            TransactionTemplate transaction,
            SealedCredentials sealed,
            SqnRules rules,
            Samples samples) {
        Subscribers subscribers =
                new Subscribers(repository, new JdbcTemplate(database.pool()), transaction, sealed, rules.indBits());
        if (samples.enabled()) {
            subscribers.addSamplesOnce();
        }
        return subscribers;
    }

    @Bean
    StatusLookup statuses(Database database, Subscribers ready) {
        return new StatusLookup(database);
    }

    @Bean
    Cancellations cancellations(Database database, Subscribers ready) throws SQLException {
        return new Cancellations(database);
    }
}
