package dev.quintet.server;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.console.ConsoleConfiguration;
import dev.quintet.server.conversation.Authenticator;
import dev.quintet.server.dialogue.AccessPolicy;
import dev.quintet.server.dialogue.Errands;
import dev.quintet.server.dialogue.Reporter;
import dev.quintet.server.dialogue.Runner;
import dev.quintet.server.history.HistoryConfiguration;
import dev.quintet.server.history.Recorder;
import dev.quintet.server.identity.IdentityConfiguration;
import dev.quintet.server.identity.IdentityStore;
import dev.quintet.server.outcome.Drops;
import dev.quintet.server.outcome.OutcomeLog;
import dev.quintet.server.outcome.OutcomeMeters;
import dev.quintet.server.radius.RadiusServer;
import dev.quintet.server.radius.UserNameEcho;
import dev.quintet.server.scenario.ScenarioRoutes;
import dev.quintet.server.scenario.ScenarioStore;
import dev.quintet.server.vectors.LocalHlr;
import dev.quintet.server.vectors.VectorConfiguration;
import dev.quintet.server.vectors.VectorSource;
import dev.quintet.service.database.Database;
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
@Import({
    IdentityConfiguration.class,
    VectorConfiguration.class,
    HistoryConfiguration.class,
    ScenarioRoutes.class,
    StatusRoutes.class,
    ConsoleConfiguration.class,
    OutcomeLog.class,
    OutcomeMeters.class,
    UserNameEcho.class,
    Reporter.class,
    RadiusServer.Parts.class
})
public class ServerConfiguration {
    private static final Logger log = LoggerFactory.getLogger(ServerConfiguration.class);

    /** Takes what its conversations use, so that it stops before they do. */
    @Bean
    ServerLoop loop(IdentityStore identities, ScenarioStore scenarios, Recorder history, LocalHlr hlr) {
        return new ServerLoop(EventLoops.start("radius"));
    }

    /** Takes the identity store, which brings the schema up to date. */
    @Bean
    ScenarioStore scenarios(Database database, IdentityStore migrated) {
        return new ScenarioStore(database);
    }

    @Bean
    Drops drops(MeterRegistry meters, Clock clock, Recorder history) {
        return new Drops(meters, clock, history);
    }

    @Bean
    Errands errands(VectorSource vectors, IdentityStore identities) {
        return new Errands(vectors, identities, AccessPolicy.OPEN);
    }

    @Bean
    Runner runner(
            ServerSettings settings,
            Errands errands,
            ScenarioStore scenarios,
            ServerLoop loop,
            Randomness randomness,
            Clock clock) {
        return new Runner(
                new Authenticator(settings.methodOptions(), errands.identities().issuer(), randomness),
                errands,
                scenarios,
                loop.events(),
                clock);
    }

    @Bean
    RadiusServer radiusServer(
            ServerLoop loop, ServerSettings settings, RadiusServer.Parts parts, MeterRegistry meters) {
        RadiusServer server = new RadiusServer(
                loop.events(), settings.radius().allClients(), settings.conversations(), parts, meters);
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
