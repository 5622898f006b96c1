package dev.quintet.hlr;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.hlr.auc.AuthenticationCentre;
import dev.quintet.hlr.auc.SqnRules;
import dev.quintet.hlr.gateway.GatewaySocket;
import dev.quintet.hlr.subscriber.SubscriberConfiguration;
import dev.quintet.hlr.subscriber.Subscribers;
import dev.quintet.service.database.Database;
import dev.quintet.service.startup.StartupException;
import dev.quintet.wire.gsup.GsupServer;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.net.Admission;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The HLR as a Spring service. */
@Configuration(proxyBeanMethods = false)
@Import(SubscriberConfiguration.class)
public class HlrConfiguration {
    /** Takes the subscribers so that no vector is asked for before their schema and the samples are there. */
    @Bean
    AuthenticationCentre authenticationCentre(
            Database database, Subscribers ready, HlrSettings settings, Randomness randomness) {
        return new AuthenticationCentre(
                database, new SqnRules(settings.sqn().indBits(), settings.sqn().delta()), randomness);
    }

    @Bean
    GsupServer gsupServer(HlrSettings settings, AuthenticationCentre centre) {
        InetSocketAddress address = settings.gsup().socket();
        try {
            return new GsupServer(address, Admission.LOOPBACK, new GsupAnswers(centre));
        } catch (IOException e) {
            throw StartupException.cannotListen("GSUP", Addresses.format(address), "--gsup-port", e);
        }
    }

    @Bean
    @Nullable
    GatewaySocket gatewaySocket(HlrSettings settings, AuthenticationCentre centre) {
        String socket = settings.gateway().socket();
        try {
            return socket.isEmpty() ? null : new GatewaySocket(Path.of(socket), centre);
        } catch (IOException e) {
            throw StartupException.cannotListen("hostapd", socket, "--quintet.gateway.socket", e);
        }
    }
}
