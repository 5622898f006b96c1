package dev.quintet.hlr.subscriber;

import dev.quintet.hlr.HlrSettings;
import dev.quintet.hlr.auc.SealedCredentials;
import dev.quintet.hlr.standing.Standings;
import dev.quintet.hlr.standing.Withdrawals;
import dev.quintet.hlr.transfer.TransferRoutes;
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
@Import({SubscriberRoutes.class, TransferRoutes.class})
public class SubscriberConfiguration {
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
            HlrSettings settings) {
        Subscribers subscribers = new Subscribers(
                repository,
                new JdbcTemplate(database.pool()),
                transaction,
                sealed,
                settings.sqn().indBits());
        if (settings.samples().enabled()) {
            subscribers.addSamplesOnce();
        }
        return subscribers;
    }

    @Bean
    Standings standings(Database database, Subscribers ready) {
        return new Standings(database);
    }

    @Bean
    Withdrawals withdrawals(Database database, Subscribers ready) throws SQLException {
        return new Withdrawals(database);
    }
}
