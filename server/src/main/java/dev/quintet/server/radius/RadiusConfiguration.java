package dev.quintet.server.radius;

import dev.quintet.server.policy.Policy;
import dev.quintet.server.radius.client.ConfiguredClients;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** RADIUS as part of the server. */
@Configuration(proxyBeanMethods = false)
@Import({RadiusServer.class, RadiusEapTransport.class, UserNameEcho.class, KeyName.class, ChargeableIdentity.class})
public class RadiusConfiguration {
    @Bean
    ConfiguredClients configuredClients(RadiusSettings settings) {
        return new ConfiguredClients(settings.configuredClients(), settings.loopbackSources());
    }

    @Bean
    AcceptAttributes policyAttributes(Policy policy) {
        return (session, lastRequest) -> policy.reply(session);
    }
}
