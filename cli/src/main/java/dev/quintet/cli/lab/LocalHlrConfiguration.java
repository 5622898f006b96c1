package dev.quintet.cli.lab;

import dev.quintet.hlr.HlrSettings;
import dev.quintet.server.vectors.LocalHlr;
import dev.quintet.wire.gsup.GsupServer;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Tells the server where the HLR of this machine is. In a lab too, it gets there over a socket. */
@Configuration(proxyBeanMethods = false)
class LocalHlrConfiguration {
    @Bean
    LocalHlr localHlr(ObjectProvider<GsupServer> inThisProcess, HlrSettings settings) {
        GsupServer own = inThisProcess.getIfAvailable();
        return new LocalHlr(Services.reachable(own == null ? settings.gsup().socket() : own.address()));
    }
}
