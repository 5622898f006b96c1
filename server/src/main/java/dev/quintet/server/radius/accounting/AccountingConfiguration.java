package dev.quintet.server.radius.accounting;

import dev.quintet.server.radius.AccountingSettings;
import dev.quintet.server.runtime.MigratedSchema;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.PeriodicTask;
import java.time.Duration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Accounting as part of the server. */
@Configuration(proxyBeanMethods = false)
@Import({Accountant.class, ClassToken.class, DynamicAuthorisation.class, SessionRoutes.class})
public class AccountingConfiguration {
    private static final Duration RETENTION_PERIOD = Duration.ofMinutes(1);

    /** Long enough for the first Interim-Update of a session whose Start was lost. */
    private static final Duration ACCEPT_AGE = Duration.ofHours(2);

    /** Past the limit, ended sessions go before live ones. */
    @Bean
    PeriodicTask sessionRetention(MigratedSchema schema, AccountingSettings limits) {
        Database database = schema.database();
        JdbcClient sql = JdbcClient.create(database.pool());

        return new PeriodicTask("session-retention", database, RETENTION_PERIOD, () -> {
            long oldest = database.clock().instant().minus(limits.maxAge()).getEpochSecond();
            sql.sql("DELETE FROM aaa.session WHERE updated < to_timestamp(?)")
                    .param(oldest)
                    .update();
            sql.sql(
                            "DELETE FROM aaa.nas_restart WHERE time < to_timestamp(?) OR key IN (SELECT key FROM aaa.nas_restart ORDER BY time DESC OFFSET ?)")
                    .params(oldest, limits.maxSessions())
                    .update();
            sql.sql(
                            "DELETE FROM aaa.accepted WHERE time <= greatest(to_timestamp(?), (SELECT time FROM aaa.accepted ORDER BY time DESC OFFSET ? LIMIT 1))")
                    .params(
                            Math.max(
                                    oldest,
                                    database.clock().instant().minus(ACCEPT_AGE).getEpochSecond()),
                            limits.maxSessions())
                    .update();
            sql.sql(
                            "DELETE FROM aaa.session WHERE id IN (SELECT id FROM aaa.session ORDER BY ended IS NULL, id LIMIT greatest(0, (SELECT count(*) FROM aaa.session) - ?))")
                    .param(limits.maxSessions())
                    .update();
        });
    }
}
