package dev.quintet.server.radius;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.ServerLoop;
import dev.quintet.server.ServerSettings;
import dev.quintet.service.database.Database;
import dev.quintet.service.sealing.Sealer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** RADIUS as part of the server. */
@Configuration(proxyBeanMethods = false)
@Import({RadiusServer.class, RadiusServer.Parts.class, UserNameEcho.class})
public class RadiusConfiguration {
    @Bean
    Conversations conversations(
            ServerSettings settings, ServerLoop loop, Database database, Sealer sealer, Randomness randomness) {
        return settings.conversations().store().equals("postgres")
                ? new SharedConversations(settings.conversations(), database, sealer, loop.events(), randomness)
                : new ConversationTable(settings.conversations(), randomness, database.clock());
    }
}
