package dev.quintet.server.radius;

import dev.quintet.server.outcome.Drops;
import dev.quintet.server.radius.client.Clients;
import dev.quintet.server.runtime.ServerLoop;
import dev.quintet.wire.net.EventLoops;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** The RADIUS services on UDP. */
public final class RadiusServer {
    private static final Duration SWEEP = Duration.ofMillis(250);

    /** Takes Accounting-Requests on the event loop. */
    public interface Accounting extends Consumer<Request> {}

    private final RadiusGate gate;
    private final List<InetSocketAddress> addresses;
    private final List<InetSocketAddress> accountingAddresses;

    RadiusServer(
            ServerLoop server,
            RadiusSettings settings,
            AccountingSettings accountingSettings,
            Clients clients,
            RadiusEapTransport eap,
            Drops drops,
            Accounting accounting,
            MeterRegistry meters) {
        EventLoop loop = server.events();
        ReplyCache cache = new ReplyCache(System::nanoTime);
        gate = new RadiusGate(
                clients,
                cache,
                drops,
                meters.counter("quintet.radius.duplicates"),
                new RadiusGate.Services(eap::onRequest, accounting, settings.statusServer()));

        EventLoops.every(loop, SWEEP, cache::expire);
        addresses = UdpPorts.open(
                loop,
                settings,
                "RADIUS",
                settings.port(),
                "--radius-port",
                (origin, bytes) -> gate.onDatagram(Port.AUTHENTICATION, origin, bytes));
        accountingAddresses = UdpPorts.open(
                loop,
                settings,
                "accounting",
                accountingSettings.port(),
                "--acct-port",
                (origin, bytes) -> gate.onDatagram(Port.ACCOUNTING, origin, bytes));
    }

    public List<InetSocketAddress> addresses() {
        return addresses;
    }

    public List<InetSocketAddress> accountingAddresses() {
        return accountingAddresses;
    }

    public RadiusGate gate() {
        return gate;
    }
}
