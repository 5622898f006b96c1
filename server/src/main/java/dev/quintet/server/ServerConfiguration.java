package dev.quintet.server;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.conversation.Authenticator;
import dev.quintet.server.identity.IdentityConfiguration;
import dev.quintet.server.identity.IdentityStore;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.server.outcome.OutcomeLog;
import dev.quintet.server.radius.RadiusServer;
import dev.quintet.server.vectors.LocalHlr;
import dev.quintet.server.vectors.VectorConfiguration;
import dev.quintet.server.vectors.VectorSource;
import dev.quintet.service.startup.StartupException;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.net.EventLoops;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The RADIUS server as a Spring service. */
@Configuration(proxyBeanMethods = false)
@Import({IdentityConfiguration.class, VectorConfiguration.class})
public class ServerConfiguration {
    private static final Logger log = LoggerFactory.getLogger(ServerConfiguration.class);

    /** Takes what its conversations use, so that it stops before they do. */
    @Bean
    ServerLoop loop(IdentityStore identities, LocalHlr hlr) {
        return new ServerLoop(EventLoops.start("radius"));
    }

    @Bean
    OutcomeLog outcomeLog(MeterRegistry meters, Clock clock) {
        return new OutcomeLog(meters, clock);
    }

    @Bean
    RadiusServer radiusServer(
            ServerLoop loop,
            ServerSettings settings,
            VectorSource vectors,
            IdentityStore identities,
            List<Outcome.Listener> listeners,
            Randomness randomness,
            MeterRegistry meters,
            Clock clock) {
        RadiusServer.Parts parts = new RadiusServer.Parts(
                new Authenticator(settings.methodOptions(), identities.issuer(), randomness),
                vectors,
                identities,
                outcome -> listeners.forEach(listener -> listener.on(outcome)),
                randomness);
        RadiusServer.Limits limits = new RadiusServer.Limits(
                settings.conversations().max(), settings.conversations().timeout());
        RadiusServer server =
                new RadiusServer(loop.events(), settings.radius().allClients(), limits, parts, meters, clock);
        listen(server, settings.radius());
        return server;
    }

    private static void listen(RadiusServer server, RadiusSettings settings) {
        boolean byDefault = settings.addresses().isEmpty();
        for (InetAddress address :
                byDefault ? List.of(NetUtil.LOCALHOST4, NetUtil.LOCALHOST6) : settings.listenAddresses()) {
            try {
                server.listen(address, settings.port());
            } catch (IOException e) {
                boolean inUse = String.valueOf(e.getMessage()).contains("in use");
                if (!byDefault || address instanceof Inet4Address || inUse) {
                    throw StartupException.cannotListen(
                            "RADIUS",
                            Addresses.format(new InetSocketAddress(address, settings.port())),
                            inUse ? "--radius-port" : "--quintet.radius.addresses",
                            e);
                }
                log.debug("This machine has no IPv6 loopback", e);
            }
        }
    }
}
