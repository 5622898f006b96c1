package dev.quintet.server;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.accounting.AccountingConfiguration;
import dev.quintet.server.client.ClientRoutes;
import dev.quintet.server.client.Clients;
import dev.quintet.server.console.ConsoleConfiguration;
import dev.quintet.server.conversation.Authenticator;
import dev.quintet.server.dialogue.Errands;
import dev.quintet.server.dialogue.Reporter;
import dev.quintet.server.dialogue.Runner;
import dev.quintet.server.history.HistoryConfiguration;
import dev.quintet.server.history.Recorder;
import dev.quintet.server.identity.IdentityConfiguration;
import dev.quintet.server.identity.IdentityStore;
import dev.quintet.server.outcome.Drops;
import dev.quintet.server.outcome.OutcomeLog;
import dev.quintet.server.outcome.OutcomeMeters;
import dev.quintet.server.policy.ChargeableIdentity;
import dev.quintet.server.policy.Policy;
import dev.quintet.server.privacy.PrivacyConfiguration;
import dev.quintet.server.proxy.SubscriberProxy;
import dev.quintet.server.radius.RadiusConfiguration;
import dev.quintet.server.radsec.RadSecServer;
import dev.quintet.server.scenario.ScenarioRoutes;
import dev.quintet.server.scenario.ScenarioStore;
import dev.quintet.server.vectors.VectorConfiguration;
import dev.quintet.service.database.Database;
import dev.quintet.service.sealing.MasterKey;
import dev.quintet.service.sealing.Sealer;
import dev.quintet.wire.net.EventLoops;
import java.sql.SQLException;
import java.time.Clock;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The RADIUS server as a Spring service. */
@Configuration(proxyBeanMethods = false)
@Import({
    IdentityConfiguration.class,
    VectorConfiguration.class,
    PrivacyConfiguration.class,
    HistoryConfiguration.class,
    ConsoleConfiguration.class,
    RadiusConfiguration.class,
    AccountingConfiguration.class,
    RadSecServer.class,
    Clients.class,
    Policy.class,
    ChargeableIdentity.class,
    Errands.class,
    Reporter.class,
    Drops.class,
    OutcomeLog.class,
    OutcomeMeters.class,
    ClientRoutes.class,
    SubscriberProxy.class,
    ScenarioRoutes.class,
    StatusRoutes.class
})
public class ServerConfiguration {
    /** Takes what its conversations use, so that it stops before they do. */
    @Bean
    ServerLoop loop(IdentityStore identities, ScenarioStore scenarios, Recorder history) {
        return new ServerLoop(EventLoops.start("radius"));
    }

    /** Takes the identity store, which brings the schema up to date. */
    @Bean
    ScenarioStore scenarios(Database database, IdentityStore migrated) {
        return new ScenarioStore(database);
    }

    @Bean
    Sealer serverSealer(Database database, MasterKey masterKey, IdentityStore migrated) throws SQLException {
        return masterKey.unlock(database, "aaa");
    }

    @Bean
    Runner runner(
            ServerSettings settings,
            Errands errands,
            ScenarioStore scenarios,
            ServerLoop loop,
            Randomness randomness,
            Clock clock) {
        return new Runner(
                new Authenticator(settings.methodOptions(), errands.identities().issuer(), randomness),
                errands,
                scenarios,
                loop.events(),
                clock);
    }
}
