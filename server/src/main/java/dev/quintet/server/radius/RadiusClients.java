package dev.quintet.server.radius;

import dev.quintet.wire.net.Cidr;
import dev.quintet.wire.radius.SharedSecret;
import java.net.InetAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The NASes that may ask. The narrowest range that holds an address decides. */
public record RadiusClients(List<Client> clients) {
    public record Client(String name, Cidr range, SharedSecret secret) {}

    public RadiusClients {
        clients = clients.stream()
                .sorted(Comparator.comparingInt(client -> -client.range().prefixLength()))
                .toList();
    }

    public Optional<Client> find(InetAddress source) {
        return clients.stream()
                .filter(client -> client.range().contains(source))
                .findFirst();
    }
}
