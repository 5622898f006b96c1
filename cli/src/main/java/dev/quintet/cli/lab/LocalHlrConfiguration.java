package dev.quintet.cli.lab;

import dev.quintet.hlr.HlrSettings;
import dev.quintet.hlr.KeyPort;
import dev.quintet.hlr.SharedLoop;
import dev.quintet.server.ServerSettings;
import dev.quintet.server.hlrapi.LabApi;
import dev.quintet.server.runtime.ServerLoop;
import dev.quintet.server.vectors.LocalHlr;
import dev.quintet.service.support.Require;
import dev.quintet.wire.gsup.GsupServer;
import dev.quintet.wire.net.Addresses;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Tells the server where the HLR of this machine is. In a lab too, it gets there over a socket. */
@Configuration(proxyBeanMethods = false)
class LocalHlrConfiguration {
    @Bean
    SharedLoop sharedLoop(ServerLoop server) {
        return new SharedLoop(server.events());
    }

    @Bean
    LocalHlr localHlr(ObjectProvider<GsupServer> inThisProcess, HlrSettings hlr, ServerSettings server) {
        GsupServer own = inThisProcess.getIfAvailable();
        if (own != null) {
            checkLab(hlr, server);
        }
        return new LocalHlr(
                Services.reachable(own == null ? hlr.gsup().listener().socket() : own.address()));
    }

    @Bean
    @Nullable
    LabApi labApi(ObjectProvider<GsupServer> inThisProcess, ConfigurableApplicationContext context) {
        return inThisProcess.getIfAvailable() == null ? null : new Services(Role.LAB, context)::apiUrl;
    }

    static void checkLab(HlrSettings hlr, ServerSettings server) {
        Require.that(
                server.hlr().apiUrl().isEmpty(),
                "hlr.api-url",
                "is for 'quintet server'. A lab serves its own subscribers");
        if (server.vectors().url().isEmpty()) {
            KeyPort gsup = hlr.gsup().listener();
            InetSocketAddress address = Services.reachable(gsup.socket());
            Require.that(
                    gsup.allows(address.getAddress()),
                    "gsup.allow",
                    "must include " + Addresses.format(address.getAddress())
                            + ", from which the lab's own server connects");
            Require.that(
                    gsup.tlsBundle().isEmpty() == server.vectors().tlsBundle().isEmpty(),
                    "vectors.tls-bundle",
                    "must be set together with quintet.gsup.tls-bundle, since the lab's own server uses GSUP");
        }
    }
}
