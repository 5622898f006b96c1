package dev.quintet.server.identity;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.runtime.MigratedSchema;
import dev.quintet.service.sealing.MasterKey;
import java.sql.SQLException;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The store of temporary identities. */
@Configuration(proxyBeanMethods = false)
public class IdentityConfiguration {
    @Bean
    IdentityStore identityStore(
            MigratedSchema schema,
            MasterKey masterKey,
            PseudonymSettings pseudonyms,
            ReauthSettings reauth,
            Randomness randomness)
            throws SQLException {
        return new IdentityStore(schema.database(), masterKey, pseudonyms.lifetime(), reauth.lifetime(), randomness);
    }
}
