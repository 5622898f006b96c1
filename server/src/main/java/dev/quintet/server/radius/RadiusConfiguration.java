package dev.quintet.server.radius;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.policy.Policy;
import dev.quintet.server.radius.client.ConfiguredClients;
import dev.quintet.server.runtime.ServerLoop;
import dev.quintet.server.store.ConversationSettings;
import dev.quintet.service.database.Database;
import dev.quintet.service.sealing.Sealer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** RADIUS as part of the server. */
@Configuration(proxyBeanMethods = false)
@Import({RadiusServer.class, RadiusServer.Parts.class, UserNameEcho.class, KeyName.class, ChargeableIdentity.class})
public class RadiusConfiguration {
    @Bean
    ConfiguredClients configuredClients(RadiusSettings settings) {
        return new ConfiguredClients(settings.configuredClients(), settings.loopbackSources());
    }

    @Bean
    AcceptAttributes policyAttributes(Policy policy) {
        return (session, lastRequest) -> policy.reply(session);
    }

    @Bean
    Conversations conversations(
            ConversationSettings settings, ServerLoop loop, Database database, Sealer sealer, Randomness randomness) {
        return settings.store().equals("postgres")
                ? new SharedConversations(settings, database, sealer, loop.events(), randomness)
                : new ConversationTable(settings, randomness, database.clock());
    }
}
