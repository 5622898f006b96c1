package dev.quintet.service.startup;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.service.api.ApiConfiguration;
import dev.quintet.service.api.ApiToken;
import dev.quintet.service.api.OpenApiRoutes;
import dev.quintet.service.database.DatabaseConfiguration;
import dev.quintet.service.database.DatabaseSettings;
import dev.quintet.service.sealing.MasterKey;
import dev.quintet.service.support.DataFolder;
import dev.quintet.service.support.Failures;
import dev.quintet.service.support.StartupException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

@Configuration(proxyBeanMethods = false)
@ImportAutoConfiguration
@Import({DatabaseConfiguration.class, ApiConfiguration.class, OpenApiRoutes.class})
class ServiceConfiguration {
    @Bean
    DataFolder dataFolder(ServiceSettings settings) {
        return new DataFolder(Path.of(settings.data()));
    }

    @Bean
    ApiToken apiToken(ServiceSettings settings, DataFolder folder) {
        try {
            return new ApiToken(new Secret(Octets.utf8(
                    settings.api().token().isEmpty()
                            ? folder.tokenOrNew()
                            : settings.api().token())));
        } catch (IOException e) {
            throw new StartupException("Cannot keep the API token in the data folder: " + Failures.reason(e) + ".", e);
        }
    }

    @Bean
    MasterKey masterKey(ServiceSettings settings, DataFolder folder, Randomness randomness) {
        return new MasterKey(settings.master(), folder, randomness);
    }

    @Bean
    DatabaseSettings databaseSettings(ServiceSettings settings) {
        return settings.database();
    }

    @Bean
    Clock clock() {
        return Clock.systemUTC();
    }

    @Bean
    Randomness randomness() {
        return Randomness.secure();
    }
}
