package dev.quintet.server.radius.client;

import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.net.Cidr;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A fixed set of clients. The narrowest range that holds an address decides. */
public final class ClientTable {
    private static final int MAX_REMEMBERED = 4096;

    private final List<Client> clients;
    private final Map<InetAddress, Optional<Client>> remembered = new ConcurrentHashMap<>();

    /** The lab's secret serves each {@code loopback} address that no client covers. */
    public ClientTable(List<Client> given, List<InetAddress> loopback) {
        Stream<Client> builtIn = loopback.stream()
                .filter(address ->
                        given.stream().noneMatch(client -> client.range().contains(address)))
                .map(Addresses::format)
                .map(address -> new Client(
                        "loopback",
                        address,
                        Cidr.parse(address).orThrow(IllegalStateException::new),
                        Client.LAB_SECRET,
                        Client.COA_PORT));
        clients = Stream.concat(given.stream(), builtIn)
                .sorted(Comparator.comparingInt(client -> -client.range().prefixLength()))
                .toList();
    }

    public Optional<Client> find(InetAddress source) {
        if (remembered.size() > MAX_REMEMBERED) {
            remembered.clear();
        }
        return remembered.computeIfAbsent(
                source,
                address -> clients.stream()
                        .filter(client -> client.range().contains(address))
                        .findFirst());
    }

    /** Whether the lab's secret is what this machine's IPv4 loopback address must use. */
    public boolean acceptsLabSecret() {
        return find(NetUtil.LOCALHOST4)
                .filter(client -> client.secret().equals(Client.LAB_SECRET))
                .isPresent();
    }

    List<Client> all() {
        return clients;
    }
}
