package dev.quintet.hlr;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.hlr.auc.AuthenticationCentre;
import dev.quintet.hlr.auc.Domain;
import dev.quintet.hlr.auc.SealedCredentials;
import dev.quintet.hlr.auc.SqnRules;
import dev.quintet.hlr.gateway.GatewaySocket;
import dev.quintet.hlr.probe.ProbeIssuer;
import dev.quintet.hlr.probe.ReadingRoutes;
import dev.quintet.hlr.status.Cancellation;
import dev.quintet.hlr.status.Cancellations;
import dev.quintet.hlr.status.StatusLookup;
import dev.quintet.hlr.subscriber.SubscriberConfiguration;
import dev.quintet.hlr.subscriber.Subscribers;
import dev.quintet.hlr.swx.SwxAnswers;
import dev.quintet.hlr.transfer.TransferRoutes;
import dev.quintet.service.database.Database;
import dev.quintet.service.support.StartupException;
import dev.quintet.wire.diameter.DiameterServer;
import dev.quintet.wire.diameter.LocalNode;
import dev.quintet.wire.diameter.Node;
import dev.quintet.wire.diameter.Swx;
import dev.quintet.wire.gsup.GsupServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The HLR as a Spring service. */
@Configuration(proxyBeanMethods = false)
@Import({SubscriberConfiguration.class, TransferRoutes.class, ReadingRoutes.class})
public class HlrConfiguration {
    @Bean
    SqnRules sqnRules(HlrSettings settings) {
        return new SqnRules(settings.sqn().indBits(), settings.sqn().delta());
    }

    @Bean
    SubscriberConfiguration.Samples samples(HlrSettings settings) {
        return new SubscriberConfiguration.Samples(settings.samples().enabled());
    }

    /** Takes the subscribers so that no vector is asked for before their schema and the samples are there. */
    @Bean
    AuthenticationCentre authenticationCentre(
            Database database, Subscribers ready, SealedCredentials sealed, SqnRules rules, Randomness randomness) {
        return new AuthenticationCentre(database, sealed, rules, randomness);
    }

    @Bean
    Domain usualDomain(HlrSettings settings) {
        return settings.hlr().domain();
    }

    @Bean
    ProbeIssuer probeIssuer(Database database, SealedCredentials sealed, Domain domain, Randomness randomness) {
        return new ProbeIssuer(database, sealed, domain, randomness);
    }

    @Bean
    GsupServer gsupServer(
            HlrSettings settings,
            AuthenticationCentre centre,
            ProbeIssuer probes,
            Cancellations cancellations,
            SslBundles bundles,
            Optional<SharedLoop> loop) {
        KeyPort port = settings.gsup().listener();
        try {
            GsupServer server = new GsupServer(
                    port.socket(),
                    port.admission(bundles),
                    new GsupAnswers(
                            probes.before(centre::request),
                            settings.hlr().domain(),
                            Set.copyOf(settings.gsup().cellularClients())),
                    loop.map(SharedLoop::events));
            cancellations.subscribe(cancellation -> {
                // GSUP has no notion of non-3GPP access, and its client may be a cellular core.
                if (cancellation.reason() != Cancellation.Reason.NO_NON_3GPP_ACCESS) {
                    cancellation.imsis().forEach(server::cancel);
                }
            });
            return server;
        } catch (IOException e) {
            throw port.cannotListen("GSUP", e);
        }
    }

    @Bean
    @Nullable
    DiameterServer diameterServer(
            HlrSettings settings,
            AuthenticationCentre centre,
            ProbeIssuer probes,
            StatusLookup statuses,
            Cancellations cancellations,
            SslBundles bundles,
            Randomness randomness) {
        HlrSettings.Diameter diameter = settings.diameter();
        KeyPort port = diameter.listener().orElse(null);
        if (port == null) {
            return null;
        }
        LocalNode node =
                new LocalNode(new Node(diameter.originHost(), diameter.originRealm()), diameter.watchdog(), randomness);
        try {
            DiameterServer server = new DiameterServer(
                    port.socket(),
                    port.admission(bundles),
                    node,
                    new SwxAnswers(
                            probes.before(centre::request),
                            statuses::of,
                            settings.hlr().domain()));
            cancellations.subscribe(cancellation -> cancellation
                    .imsis()
                    .forEach(imsi -> server.broadcast(Swx.REGISTRATION_TERMINATION, Swx.termination(imsi))));
            return server;
        } catch (IOException e) {
            throw port.cannotListen("Diameter", e);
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
