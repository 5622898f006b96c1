package dev.quintet.server.privacy;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.keys.EcdheKey;
import dev.quintet.core.keys.ForwardSecrecy;
import dev.quintet.server.runtime.EapSettings;
import java.time.Clock;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;

/** Encrypted IMSIs and forward secrecy as part of the server. */
@Configuration(proxyBeanMethods = false)
@Import(CarrierKeyRoutes.class)
public class PrivacyConfiguration {
    private static final Logger log = LoggerFactory.getLogger(PrivacyConfiguration.class);

    /** The first key of a group loads classes and builds tables, which must not stall the RADIUS event loop. */
    PrivacyConfiguration(EapSettings settings, Randomness randomness) {
        ForwardSecrecy policy = settings.forwardSecrecyPolicy();
        if (!policy.isOff()) {
            policy.groups().forEach(group -> EcdheKey.generate(group, randomness));
        }
    }

    @Bean
    KeyRing keyRing(PrivacySettings settings, Clock clock) {
        KeyRing ring = KeyRing.load(settings);
        ring.keys().stream()
                .filter(key -> !key.retired())
                .forEach(key -> key.obsolescence(clock.instant())
                        .ifPresent(why ->
                                log.warn("The key of quintet.{} {}, and counts as retired.", key.setting(), why)));
        return ring;
    }

    @Bean
    Decryptor decryptor(KeyRing ring, PrivacySettings settings, Clock clock) {
        int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
        return new Decryptor(ring, clock, Decryptor.workers(threads, settings.maxPending()));
    }

    /** A phone has no API token, and the certificates are public. */
    @Bean
    @Order(0)
    SecurityFilterChain carrierKeysAreOpen(HttpSecurity http) {
        Set<String> paths = Set.of(CarrierKeyRoutes.PLAIN, CarrierKeyRoutes.GZIPPED);
        return http.securityMatcher(request -> paths.contains(request.getServletPath()))
                .csrf(AbstractHttpConfigurer::disable)
                .authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                .build();
    }
}
