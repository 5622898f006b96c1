package dev.quintet.server.radius;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.ServerSettings;
import dev.quintet.server.dialogue.Reporter;
import dev.quintet.server.dialogue.Runner;
import dev.quintet.server.outcome.Drops;
import dev.quintet.wire.net.EventLoops;
import dev.quintet.wire.radius.RadiusListener;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The RADIUS authentication service. It runs until its event loop stops. */
public final class RadiusServer {
    private static final Duration SWEEP = Duration.ofMillis(250);

    /** What conversations are run with. */
    public record Parts(
            Runner runner,
            Reporter reporter,
            List<AcceptAttributes> acceptAttributes,
            Drops drops,
            Randomness randomness,
            Clock clock) {}

    private final EventLoop loop;
    private final RadiusGate gate;
    private final List<InetSocketAddress> addresses = new ArrayList<>();

    public RadiusServer(
            EventLoop loop,
            RadiusClients clients,
            ServerSettings.Conversations limits,
            Parts parts,
            MeterRegistry meters) {
        this.loop = loop;
        ReplyCache cache = new ReplyCache(System::nanoTime);
        ConversationDriver driver =
                new ConversationDriver(new ConversationTable(limits, parts.randomness(), parts.clock()), parts, loop);
        gate = new RadiusGate(
                clients, cache, parts.drops(), meters.counter("quintet.radius.duplicates"), driver::onRequest);
        EventLoops.every(loop, SWEEP, cache::expire);
        EventLoops.every(loop, SWEEP, driver::expire);
    }

    /** Port 0 takes a free port for the first address, and the same one for the others. */
    public void listen(InetAddress address, int port) throws IOException {
        addresses.add(RadiusListener.bind(
                loop,
                new InetSocketAddress(
                        address, addresses.isEmpty() ? port : addresses.get(0).getPort()),
                gate::onDatagram));
    }

    public List<InetSocketAddress> addresses() {
        return List.copyOf(addresses);
    }
}
