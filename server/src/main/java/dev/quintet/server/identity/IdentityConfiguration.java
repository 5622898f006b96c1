package dev.quintet.server.identity;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.ServerSettings;
import dev.quintet.service.database.Database;
import dev.quintet.service.sealing.MasterKey;
import java.sql.SQLException;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The store of temporary identities. */
@Configuration(proxyBeanMethods = false)
public class IdentityConfiguration {
    @Bean
    IdentityStore identityStore(Database database, MasterKey masterKey, ServerSettings settings, Randomness randomness)
            throws SQLException {
        return new IdentityStore(
                database,
                masterKey,
                settings.pseudonyms().lifetime(),
                settings.reauth().lifetime(),
                randomness);
    }
}
