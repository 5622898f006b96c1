package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.service.support.StartupException;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.Origin;
import dev.quintet.wire.radius.RadiusListener;
import io.netty.channel.EventLoop;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens a UDP port on each address of the settings. */
final class UdpPorts {
    private static final Logger log = LoggerFactory.getLogger(UdpPorts.class);

    private UdpPorts() {}

    /** Port 0 takes a free port for the first address, and the same one for the others. */
    static List<InetSocketAddress> open(
            EventLoop loop,
            RadiusSettings settings,
            String what,
            int port,
            String flag,
            BiConsumer<Origin, Octets> handler) {
        boolean byDefault = settings.addresses().isEmpty();
        List<InetAddress> addresses =
                byDefault ? List.of(NetUtil.LOCALHOST4, NetUtil.LOCALHOST6) : settings.listenAddresses();
        boolean hasAnyIpv4 = addresses.stream().anyMatch(UdpPorts::isAnyIpv4);
        List<InetSocketAddress> bound = new ArrayList<>();
        // A socket on :: takes IPv4 too, so it goes first, and 0.0.0.0 then needs none.
        for (InetAddress address : addresses.stream()
                .sorted(Comparator.comparing(address -> !isAnyIpv6(address)))
                .toList()) {
            InetSocketAddress wanted = new InetSocketAddress(
                    address, bound.isEmpty() ? port : bound.get(0).getPort());
            if (isAnyIpv4(address) && bound.stream().anyMatch(socket -> isAnyIpv6(socket.getAddress()))) {
                bound.add(0, wanted);
                continue;
            }
            try {
                bound.add(RadiusListener.bind(loop, wanted, handler));
            } catch (IOException e) {
                boolean inUse = String.valueOf(e.getMessage()).contains("in use");
                boolean optional = byDefault ? address instanceof Inet6Address : hasAnyIpv4 && isAnyIpv6(address);
                if (!optional || inUse) {
                    throw StartupException.cannotListen(
                            what, Addresses.format(wanted), inUse ? flag : "--quintet.radius.addresses", e);
                }
                log.debug("This machine has no IPv6", e);
            }
        }
        return List.copyOf(bound);
    }

    private static boolean isAnyIpv4(InetAddress address) {
        return address instanceof Inet4Address && address.isAnyLocalAddress();
    }

    private static boolean isAnyIpv6(InetAddress address) {
        return address instanceof Inet6Address && address.isAnyLocalAddress();
    }
}
