package dev.quintet.server.console;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.runtime.MigratedSchema;
import dev.quintet.service.api.ApiToken;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.PeriodicTask;
import java.time.Duration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Serves the console at the root of the API's address. */
@Configuration(proxyBeanMethods = false)
@Import({ConsoleRoutes.class, ConsoleAccess.class})
public class ConsoleConfiguration implements WebMvcConfigurer {
    static final String FILES = "dev/quintet/server/console/web/";

    @Bean
    SignIns signIns(Database database, ApiToken token, Randomness randomness) {
        return new SignIns(database, token, randomness);
    }

    @Bean
    PeriodicTask ticketLives(MigratedSchema schema, SignIns signIns) {
        return new PeriodicTask("console-tickets", schema.database(), Duration.ofSeconds(10), signIns::capLives);
    }

    @Override
    public void addResourceHandlers(ResourceHandlerRegistry registry) {
        registry.addResourceHandler("/console/**").addResourceLocations("classpath:/" + FILES);
    }
}
