package dev.quintet.service.api;

import dev.quintet.service.support.DataFolder;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.tomcat.autoconfigure.TomcatServerProperties;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.boot.web.server.context.WebServerInitializedEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The HTTP port: its limits and its TLS. */
@Configuration(proxyBeanMethods = false)
class HttpConfiguration {
    /** Having no order, it comes after Spring's customizer, which applies {@code server.tomcat.*}. */
    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> httpLimits(TomcatServerProperties settings) {
        return tomcat -> {
            tomcat.setProtocol(WatchedProtocol.class.getName());
            tomcat.addConnectorCustomizers(connector -> tomcat.addContextValves(new HttpLimits(
                    (WatchedProtocol) connector.getProtocolHandler(),
                    settings.getThreads().getMax())));
        };
    }

    @Bean
    ApiTls apiTls(ServerProperties server, SslBundles bundles, DataFolder folder) {
        return new ApiTls(server.getSsl(), bundles, folder);
    }

    /**
     * Writes the certificate after the port is bound, so that a second lab that fails to start does not overwrite the
     * first one's.
     */
    @Bean
    ApplicationListener<WebServerInitializedEvent> certificatePublisher(ApiTls tls) {
        return started -> tls.publish();
    }
}
