package dev.quintet.server.radius.radsec;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.outcome.Drops;
import dev.quintet.server.radius.Port;
import dev.quintet.server.radius.RadiusGate;
import dev.quintet.server.radius.RadiusServer;
import dev.quintet.server.radius.client.Client;
import dev.quintet.server.runtime.ServerLoop;
import dev.quintet.service.support.StartupException;
import dev.quintet.service.support.TlsBundles;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.net.Admission;
import dev.quintet.wire.net.Cidr;
import dev.quintet.wire.net.EventLoops;
import dev.quintet.wire.net.StreamListener;
import dev.quintet.wire.net.Tls;
import dev.quintet.wire.radius.Origin;
import dev.quintet.wire.radius.RadiusPipe;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.springframework.boot.ssl.SslBundles;

/** The RadSec port. Whoever has a certificate from a trusted authority is a client. Handshakes run on a thread of their own. */
public final class RadSecServer implements AutoCloseable {
    /** So that one source that stalls cannot take every connection. */
    private static final int MAX_HANDSHAKES_PER_SOURCE = 32;

    private final EventLoop loop;
    private final RadiusGate gate;
    private final Drops drops;
    private final Map<InetAddress, Integer> handshakes = new HashMap<>();
    private final Deque<RadSecLink> links = new ConcurrentLinkedDeque<>();
    private final Optional<StreamListener> listener;

    public RadSecServer(
            RadSecSettings settings, SslBundles bundles, ServerLoop loop, RadiusServer radius, Drops drops) {
        this.loop = loop.events();
        this.gate = radius.gate();
        this.drops = drops;
        List<Cidr> anywhere = List.of(new Cidr(Octets.zeros(4), 0), new Cidr(Octets.zeros(16), 0));
        listener = TlsBundles.engines(bundles, "radsec.ssl-bundle", settings.sslBundle())
                .map(engines -> {
                    try {
                        return new StreamListener(
                                "RadSec",
                                settings.socket(),
                                new Admission(anywhere, Optional.of(new Tls(engines))),
                                () -> new RadSecLink(this));
                    } catch (IOException e) {
                        throw StartupException.cannotListen(
                                "RadSec", Addresses.format(settings.socket()), "--quintet.radsec.port", e);
                    }
                });
    }

    public Optional<InetSocketAddress> address() {
        return listener.map(StreamListener::address);
    }

    /** A way to send requests down the newest connection of a client (RFC 6614 section 2.5). */
    public Optional<RadiusPipe> pipeTo(String client, InetAddress nas) {
        return links.stream().filter(link -> link.isOf(client, nas)).findFirst().map(RadSecLink::pipe);
    }

    @Override
    public void close() {
        listener.ifPresent(StreamListener::close);
    }

    boolean beginHandshake(InetAddress source) {
        return handshakes.merge(source, 1, Integer::sum) <= MAX_HANDSHAKES_PER_SOURCE;
    }

    void endHandshake(InetAddress source) {
        handshakes.computeIfPresent(source, (address, count) -> count == 1 ? null : count - 1);
    }

    Deque<RadSecLink> links() {
        return links;
    }

    Drops drops() {
        return drops;
    }

    void pass(Origin origin, Client client, Octets packet, Runnable then) {
        EventLoops.offer(loop, () -> {
            gate.onPacket(Port.RADSEC, origin, client, packet);
            then.run();
        });
    }
}
