package dev.quintet.server;

import dev.quintet.server.console.ConsoleConfiguration;
import dev.quintet.server.diagnosis.DiagnosisConfiguration;
import dev.quintet.server.diagnosis.DiagnosisStore;
import dev.quintet.server.engine.EngineConfiguration;
import dev.quintet.server.history.HistoryConfiguration;
import dev.quintet.server.history.Recorder;
import dev.quintet.server.hlrapi.SubscriberProxy;
import dev.quintet.server.identity.IdentityConfiguration;
import dev.quintet.server.identity.IdentityStore;
import dev.quintet.server.outcome.Drops;
import dev.quintet.server.outcome.OutcomeLog;
import dev.quintet.server.outcome.OutcomeMeters;
import dev.quintet.server.policy.Policy;
import dev.quintet.server.privacy.PrivacyConfiguration;
import dev.quintet.server.radius.RadiusConfiguration;
import dev.quintet.server.radius.accounting.AccountingConfiguration;
import dev.quintet.server.radius.client.ClientRoutes;
import dev.quintet.server.radius.client.Clients;
import dev.quintet.server.radius.radsec.RadSecServer;
import dev.quintet.server.runtime.MigratedSchema;
import dev.quintet.server.runtime.ServerLoop;
import dev.quintet.server.scenario.ScenarioRoutes;
import dev.quintet.server.scenario.ScenarioStore;
import dev.quintet.server.vectors.VectorConfiguration;
import dev.quintet.service.sealing.MasterKey;
import dev.quintet.service.sealing.Sealer;
import dev.quintet.wire.net.EventLoops;
import java.sql.SQLException;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The RADIUS server as a Spring service. */
@Configuration(proxyBeanMethods = false)
@Import({
    SettingsConfiguration.class,
    MigratedSchema.class,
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
    EngineConfiguration.class,
    Drops.class,
    OutcomeLog.class,
    OutcomeMeters.class,
    ClientRoutes.class,
    SubscriberProxy.class,
    ScenarioRoutes.class,
    DiagnosisConfiguration.class,
    StatusRoutes.class
})
public class ServerConfiguration {
    /** The unused parameters make Spring close this loop before the stores. */
    @Bean
    ServerLoop loop(IdentityStore identities, ScenarioStore scenarios, DiagnosisStore diagnoses, Recorder history) {
        return new ServerLoop(EventLoops.start("radius"));
    }

    @Bean
    ScenarioStore scenarios(MigratedSchema schema) {
        return new ScenarioStore(schema.database());
    }

    @Bean
    Sealer serverSealer(MigratedSchema schema, MasterKey masterKey) throws SQLException {
        return masterKey.unlock(schema.database(), "aaa");
    }
}
