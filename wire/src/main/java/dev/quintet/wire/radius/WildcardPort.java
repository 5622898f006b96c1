package dev.quintet.wire.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.net.EventLoops;
import dev.quintet.wire.net.Transport;
import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.DatagramPacket;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A UDP port on every address. A reply from a wildcard socket leaves from whichever address the route prefers, and a NAS
 * ignores it. Java cannot choose the source, so each address gets a socket of its own. The kernel
 * prefers those, and the wildcard socket hears only the first datagrams to a new address.
 */
final class WildcardPort {
    private static final Logger log = LoggerFactory.getLogger(WildcardPort.class);
    private static final int MAX_SOCKETS = 1024;
    private static final Duration SCAN_PERIOD = Duration.ofSeconds(2);
    /** Datagrams to an address that no interface lists must not cost a scan each. */
    private static final Duration PAUSE_AFTER_VAIN_SCAN = Duration.ofMillis(100);
    /** For this long, the wildcard socket may still hold datagrams to an address that has just got its own. */
    private static final Duration BACKLOG = Duration.ofSeconds(1);

    private final EventLoop loop;
    private final BiConsumer<Origin, Octets> handler;
    private final RadiusSocket wildcard;

    /** For addresses that a datagram named as its recipient. */
    private final Map<InetAddress, RadiusSocket> asked = new HashMap<>();

    /** For addresses that no datagram can name. The key is the address with its scope. */
    private final Map<String, RadiusSocket> listed = new HashMap<>();

    private List<RadiusSocket> newest = List.of();
    private long newestUntil;
    private long nextScan = System.nanoTime();
    private boolean warned;

    WildcardPort(EventLoop loop, InetAddress any, BiConsumer<Origin, Octets> handler) {
        this.loop = loop;
        this.handler = handler;
        this.wildcard = new RadiusSocket(any, this::onDatagram);
    }

    InetSocketAddress bind(int port) throws IOException {
        Channel bound = EventLoops.bind(
                Transport.withIpv4Recipients(wildcard.bootstrap(loop)),
                new InetSocketAddress(wildcard.address(), port));
        if (wildcard.address() instanceof Inet6Address || !Transport.hasIpv4Recipients()) {
            CompletableFuture.supplyAsync(this::scan)
                    .thenAcceptAsync(found -> found.ifPresent(this::follow), loop)
                    .thenRunAsync(() -> newest = List.of(), loop)
                    .join();
            EventLoops.every(loop, SCAN_PERIOD, this::scanInBackground);
        }
        return (InetSocketAddress) bound.localAddress();
    }

    private void onDatagram(RadiusSocket reader, DatagramPacket datagram) {
        InetAddress recipient = datagram.recipient().getAddress();
        List<RadiusSocket> candidates = recipient.isAnyLocalAddress()
                ? newSocketsFor(datagram.sender().getAddress())
                : socketFor(recipient).stream().toList();
        if (candidates.size() > 1) {
            log.debug("A RADIUS packet was for one of several new addresses. Its retransmission will tell which.");
        } else {
            (candidates.isEmpty() ? reader : candidates.get(0)).deliver(datagram, handler);
        }
    }

    private Optional<RadiusSocket> socketFor(InetAddress recipient) {
        if (!asked.containsKey(recipient)) {
            open(recipient).ifPresent(socket -> asked.put(recipient, socket));
        }
        return Optional.ofNullable(asked.get(recipient));
    }

    /** A datagram that came to the wildcard socket is for an address that had no socket then. */
    private List<RadiusSocket> newSocketsFor(InetAddress sender) {
        long now = System.nanoTime();
        if (now - nextScan >= 0 && !scan().map(this::follow).orElse(false)) {
            nextScan = now + PAUSE_AFTER_VAIN_SCAN.toNanos();
        }
        return newest.stream()
                .filter(socket -> now - newestUntil < 0
                        && (socket.address() instanceof Inet4Address) == (sender instanceof Inet4Address)
                        && socket.address().isLinkLocalAddress() == sender.isLinkLocalAddress())
                .toList();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The next scan makes up for one that fails.
    private void scanInBackground() {
        CompletableFuture.supplyAsync(this::scan).thenAcceptAsync(found -> found.ifPresent(this::follow), loop);
    }

    /** The machine's addresses that belong in {@link #listed}. Any thread may call it. */
    private Optional<Map<String, InetAddress>> scan() {
        Map<String, InetAddress> found = new HashMap<>();
        try {
            NetworkInterface.networkInterfaces()
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(address -> address instanceof Inet4Address
                            ? !Transport.hasIpv4Recipients()
                            : wildcard.address() instanceof Inet6Address)
                    .forEach(address -> found.put(address.getHostAddress(), address));
        } catch (SocketException e) {
            log.debug("The machine's addresses could not be listed", e);
            return Optional.empty();
        }
        return Optional.of(found);
    }

    /** Opens and closes sockets to match a scan, and says whether it opened any. */
    private boolean follow(Map<String, InetAddress> found) {
        for (String gone : List.copyOf(listed.keySet())) {
            if (!found.containsKey(gone)) {
                Optional.ofNullable(listed.remove(gone)).ifPresent(socket -> EventLoops.close(socket.channel()));
            }
        }
        List<RadiusSocket> opened = new ArrayList<>();
        found.forEach((key, address) -> {
            if (!listed.containsKey(key)) {
                open(address).ifPresent(socket -> {
                    listed.put(key, socket);
                    opened.add(socket);
                });
            }
        });
        if (!opened.isEmpty()) {
            newest = opened;
            newestUntil = System.nanoTime() + BACKLOG.toNanos();
        }
        return !opened.isEmpty();
    }

    /** On the loop, each step is done when its call returns. Empty if the address is not usable yet. */
    private Optional<RadiusSocket> open(InetAddress address) {
        if (asked.size() + listed.size() >= MAX_SOCKETS && !closeLeastRecentlyUsed()) {
            if (!warned) {
                warned = true;
                log.warn(
                        "A RADIUS port serves {} addresses, so replies for further ones may leave from the wrong address."
                                + " List the addresses in use under quintet.radius.addresses.",
                        MAX_SOCKETS);
            }
            return Optional.empty();
        }
        RadiusSocket socket = RadiusSocket.serving(address, handler);
        ChannelFuture registered = socket.bootstrap(loop).register();
        if (!registered.isSuccess()) {
            log.debug("No RADIUS socket could be made for {}", address, registered.cause());
            return Optional.empty();
        }
        if (!bindBesideWildcard(registered.channel(), address)) {
            EventLoops.close(registered.channel());
            return Optional.empty();
        }
        return Optional.of(socket);
    }

    /** Any sender can fill {@link #asked}. An address that loses its socket gets a new one with its next datagram. */
    private boolean closeLeastRecentlyUsed() {
        long now = System.nanoTime();
        Optional<RadiusSocket> idlest =
                asked.values().stream().max(Comparator.comparingLong(socket -> now - socket.lastUsed()));
        idlest.ifPresent(socket -> {
            asked.remove(socket.address());
            EventLoops.close(socket.channel());
        });
        return idlest.isPresent();
    }

    /** SO_REUSEADDR is on for this moment only. Left on, it would let a second server take the port unnoticed. */
    private boolean bindBesideWildcard(Channel channel, InetAddress address) {
        int port = ((InetSocketAddress) wildcard.channel().localAddress()).getPort();
        List<Channel> both = List.of(wildcard.channel(), channel);
        try {
            both.forEach(socket -> socket.config().setOption(ChannelOption.SO_REUSEADDR, true));
            boolean bound = channel.bind(new InetSocketAddress(address, port)).isSuccess();
            both.forEach(socket -> socket.config().setOption(ChannelOption.SO_REUSEADDR, false));
            return bound;
        } catch (ChannelException closing) {
            return false;
        }
    }
}
