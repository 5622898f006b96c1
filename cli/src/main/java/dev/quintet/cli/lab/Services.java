package dev.quintet.cli.lab;

import static java.util.Objects.requireNonNull;

import dev.quintet.hlr.HlrConfiguration;
import dev.quintet.hlr.HlrSettings;
import dev.quintet.hlr.subscriber.SubscriberRange;
import dev.quintet.server.ServerConfiguration;
import dev.quintet.server.console.SignIns;
import dev.quintet.server.radius.RadiusServer;
import dev.quintet.server.radius.RadiusSettings;
import dev.quintet.server.radius.client.Clients;
import dev.quintet.server.radius.radsec.RadSecServer;
import dev.quintet.service.api.ApiTls;
import dev.quintet.service.config.Inputs;
import dev.quintet.service.startup.ServiceLauncher;
import dev.quintet.service.startup.ServiceSettings;
import dev.quintet.service.support.DataFolder;
import dev.quintet.wire.diameter.DiameterServer;
import dev.quintet.wire.gsup.GsupServer;
import dev.quintet.wire.net.Addresses;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/** The running services of one process. */
record Services(Role role, ConfigurableApplicationContext context) implements AutoCloseable {
    /** {@code extra} are further Spring configurations. */
    static Services start(Role role, Inputs inputs, Class<?>... extra) {
        List<Class<?>> configurations = new ArrayList<>(List.of(extra));
        if (role.hasHlr) {
            configurations.add(HlrConfiguration.class);
        }
        if (role.hasServer) {
            configurations.addAll(List.of(LocalHlrConfiguration.class, ServerConfiguration.class));
        }
        return new Services(role, ServiceLauncher.launch(configurations, Role.RECORDS, role.defaults(), inputs));
    }

    /** The address to connect to: loopback, if the listener is bound to a wildcard address. */
    static InetSocketAddress reachable(InetSocketAddress bound) {
        return bound.getAddress().isAnyLocalAddress()
                ? new InetSocketAddress(InetAddress.getLoopbackAddress(), bound.getPort())
                : bound;
    }

    List<InetSocketAddress> radius() {
        return context.getBean(RadiusServer.class).addresses();
    }

    String apiUrl() throws UnknownHostException {
        int port = requireNonNull(((WebServerApplicationContext) context).getWebServer())
                .getPort();
        InetSocketAddress bound = Addresses.resolve(InetSocketAddress.createUnresolved(
                context.getBean(ServiceSettings.class).http().address(), port));
        return context.getBean(ApiTls.class).scheme() + "://" + Addresses.format(reachable(bound));
    }

    /** Says where everything listens, and leaves the API's address in the data folder for the client commands. */
    void announce(PrintWriter out) throws IOException {
        DataFolder folder = context.getBean(DataFolder.class);
        if (Files.isWritable(folder.path())) {
            folder.publishApiUrl(apiUrl());
        }
        List<String> listeners = new ArrayList<>();
        if (role.hasServer) {
            listeners.add("RADIUS " + radius().stream().map(Addresses::format).collect(Collectors.joining(" and ")));
            listeners.add("accounting on port "
                    + context.getBean(RadiusServer.class)
                            .accountingAddresses()
                            .get(0)
                            .getPort());
            context.getBean(RadSecServer.class)
                    .address()
                    .ifPresent(address -> listeners.add("RadSec " + Addresses.format(address)));
        }
        if (role.hasHlr) {
            listeners.add(
                    "GSUP " + Addresses.format(context.getBean(GsupServer.class).address()));
            context.getBeanProvider(DiameterServer.class)
                    .ifAvailable(hss -> listeners.add("Diameter " + Addresses.format(hss.address())));
        }
        listeners.add("API " + apiUrl());
        out.println("Quintet is ready: " + String.join(", ", listeners));
        if (role.hasServer) {
            out.printf(
                    "Console: %s (signs in once, within %d minutes)%n",
                    context.getBean(SignIns.class).newLink(apiUrl()), SignIns.LINK_LIFE.toMinutes());
        }
        if (context.getBean(ServiceSettings.class).api().token().isEmpty()) {
            out.println("The API token is in " + folder.tokenFile());
        }
        if (role == Role.LAB
                && context.getBean(Clients.class).table().acceptsLabSecret()
                && context.getBean(HlrSettings.class).samples().enabled()) {
            SubscriberRange samples = SubscriberRange.SAMPLES;
            out.printf(
                    "Try it from another terminal:%n  quintet peer --server %s --secret %s --method aka --imsi %s \\%n    --k %s --opc %s%n",
                    Addresses.format(reachable(radius().get(0))),
                    RadiusSettings.LAB_SECRET,
                    samples.first(),
                    samples.keys().k().reveal(),
                    samples.keys().opc().reveal());
        }
    }

    @Override
    public void close() {
        context.close();
    }
}
