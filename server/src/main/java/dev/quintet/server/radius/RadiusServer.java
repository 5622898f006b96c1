package dev.quintet.server.radius;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.engine.OutcomeReporter;
import dev.quintet.server.engine.SessionRunner;
import dev.quintet.server.outcome.Drops;
import dev.quintet.server.radius.client.Clients;
import dev.quintet.server.runtime.ServerLoop;
import dev.quintet.server.session.Ssid;
import dev.quintet.wire.net.EventLoops;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.springframework.context.SmartLifecycle;

/** The RADIUS services on UDP. Before it stops, it lets running conversations finish. */
public final class RadiusServer implements SmartLifecycle {
    private static final Duration SWEEP = Duration.ofMillis(250);
    private static final Duration MAX_DRAIN = Duration.ofSeconds(10);

    /** What conversations are run with. */
    public record Parts(
            SessionRunner runner,
            OutcomeReporter reporter,
            List<AcceptAttributes> acceptAttributes,
            Ssid.Known ssids,
            Drops drops,
            Randomness randomness,
            Clock clock) {}

    /** Takes Accounting-Requests on the event loop. */
    public interface Accounting extends Consumer<Request> {}

    private final EventLoop loop;
    private final ConversationDriver driver;
    private final RadiusGate gate;
    private final List<InetSocketAddress> addresses;
    private final List<InetSocketAddress> accountingAddresses;
    private volatile boolean running = true;

    RadiusServer(
            ServerLoop server,
            RadiusSettings settings,
            AccountingSettings accountingSettings,
            Clients clients,
            Conversations conversations,
            Parts parts,
            Accounting accounting,
            MeterRegistry meters) {
        loop = server.events();
        ReplyCache cache = new ReplyCache(System::nanoTime);
        driver = new ConversationDriver(conversations, parts, loop);
        RadiusGate door = new RadiusGate(
                clients,
                cache,
                parts.drops(),
                meters.counter("quintet.radius.duplicates"),
                new RadiusGate.Services(driver::onRequest, accounting, settings.statusServer()));
        gate = door;
        EventLoops.every(loop, SWEEP, cache::expire);
        EventLoops.every(loop, SWEEP, driver::expire);
        addresses = UdpPorts.open(
                loop,
                settings,
                "RADIUS",
                settings.port(),
                "--radius-port",
                (origin, bytes) -> door.onDatagram(Port.AUTHENTICATION, origin, bytes));
        accountingAddresses = UdpPorts.open(
                loop,
                settings,
                "accounting",
                accountingSettings.port(),
                "--acct-port",
                (origin, bytes) -> door.onDatagram(Port.ACCOUNTING, origin, bytes));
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

    @Override
    public void start() {}

    @Override
    public void stop() {
        long deadline = System.nanoTime() + MAX_DRAIN.toNanos();
        while (!CompletableFuture.supplyAsync(driver::drain, loop).join() && deadline - System.nanoTime() > 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
        running = false;
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
