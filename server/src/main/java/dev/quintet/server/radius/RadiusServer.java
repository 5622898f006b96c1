package dev.quintet.server.radius;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.conversation.Authenticator;
import dev.quintet.server.identity.IdentityStore;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.server.vectors.VectorSource;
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

    /** {@code timeout} is for a whole conversation. */
    public record Limits(int conversations, Duration timeout) {}

    /** What conversations are run with. */
    public record Parts(
            Authenticator authenticator,
            VectorSource vectors,
            IdentityStore identities,
            Outcome.Listener outcomes,
            Randomness randomness) {}

    private final EventLoop loop;
    private final RadiusGate gate;
    private final List<InetSocketAddress> addresses = new ArrayList<>();

    public RadiusServer(
            EventLoop loop, RadiusClients clients, Limits limits, Parts parts, MeterRegistry meters, Clock clock) {
        this.loop = loop;
        ReplyCache cache = new ReplyCache(System::nanoTime);
        ConversationDriver driver = new ConversationDriver(
                new ConversationTable(limits, parts.randomness(), System::nanoTime), parts, loop);
        gate = new RadiusGate(
                clients,
                cache,
                new Drops(meters, clock),
                meters.counter("quintet.radius.duplicates"),
                driver::onRequest);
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
