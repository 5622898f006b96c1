package dev.quintet.server;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.server.radius.RadiusClients;
import dev.quintet.service.startup.Require;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.net.Cidr;
import dev.quintet.wire.radius.SharedSecret;
import java.net.InetAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** {@code quintet.radius.*}. Without {@code addresses} it listens on both loopback addresses. */
public record RadiusSettings(
        @DefaultValue List<String> addresses,
        @DefaultValue("1812") int port,
        @DefaultValue Map<String, Client> clients,
        @DefaultValue("true") boolean loopbackClient) {
    /** Known to all, and so good for this machine only. */
    public static final String LAB_SECRET = "testing123";

    public record Client(
            @DefaultValue("") String address,
            @DefaultValue("") String secret) {
        @Override
        public String toString() {
            return "Client[address=" + address + "]";
        }
    }

    public RadiusSettings {
        Require.port("radius.port", port);
        addresses.forEach(RadiusSettings::address);
        Require.that(
                !configured(clients).isEmpty() || loopbackClient,
                "radius.clients",
                "must name a client while loopback-client is off");
    }

    List<InetAddress> listenAddresses() {
        return addresses.stream().map(RadiusSettings::address).toList();
    }

    /** Whether {@link #LAB_SECRET} is what this machine's IPv4 loopback address must use. */
    public boolean acceptsLabSecret() {
        return allClients()
                .find(address("127.0.0.1"))
                .filter(client -> client.secret().equals(labSecret()))
                .isPresent();
    }

    /** A configured client that covers a loopback address replaces the built-in one for it. */
    RadiusClients allClients() {
        RadiusClients configured = new RadiusClients(configured(clients));
        Stream<RadiusClients.Client> builtIn = Stream.of("127.0.0.1", "::1")
                .filter(loopback ->
                        loopbackClient && configured.find(address(loopback)).isEmpty())
                .map(loopback -> new RadiusClients.Client(
                        "loopback", Require.valid("radius", Cidr.parse(loopback)), labSecret()));
        return new RadiusClients(
                Stream.concat(configured.clients().stream(), builtIn).toList());
    }

    private static List<RadiusClients.Client> configured(Map<String, Client> clients) {
        Map<Cidr, RadiusClients.Client> byRange = new LinkedHashMap<>();
        clients.forEach((name, client) -> {
            String key = "radius.clients." + name;
            Cidr range = Require.valid(key + ".address", Cidr.parse(client.address()));
            SharedSecret secret = Require.valid(key + ".secret", SharedSecret.parse(client.secret()));
            Require.that(
                    range.isLoopback() || !secret.equals(labSecret()),
                    key + ".secret",
                    "must be a secret of your own, because the lab's serves loopback only");
            Require.that(
                    byRange.put(range, new RadiusClients.Client(name, range, secret)) == null,
                    key + ".address",
                    "is that of another client");
        });
        return List.copyOf(byRange.values());
    }

    private static SharedSecret labSecret() {
        return new SharedSecret(new Secret(Octets.utf8(LAB_SECRET)));
    }

    private static InetAddress address(String text) {
        return Require.valid("radius.addresses", Addresses.parseIp(text));
    }
}
