package dev.quintet.server.radius;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.server.radius.client.Client;
import dev.quintet.service.support.Require;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.net.Cidr;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.SharedSecret;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** {@code quintet.radius.*}. Without {@code addresses} it listens on both loopback addresses. */
public record RadiusSettings(
        @DefaultValue List<String> addresses,
        @DefaultValue("1812") int port,
        @DefaultValue Map<String, ClientSettings> clients,
        @DefaultValue("true") boolean loopbackClient,
        @DefaultValue("") String loopbackGateway,
        @DefaultValue("true") boolean statusServer,
        @DefaultValue List<String> dictionaries) {

    public static final String LAB_SECRET = Client.LAB_SECRET_TEXT;

    public record ClientSettings(
            @DefaultValue("") String address,
            @DefaultValue("") String secret,
            @DefaultValue("" + Client.COA_PORT) int coaPort) {
        @Override
        public String toString() {
            return "ClientSettings[address=" + address + "]";
        }
    }

    public RadiusSettings {
        Require.port("radius.port", port);
        addresses.forEach(RadiusSettings::address);
        gateway(loopbackGateway);
        parse(clients);
    }

    public List<InetAddress> listenAddresses() {
        return addresses.stream().map(RadiusSettings::address).toList();
    }

    public AttributeDictionary loadDictionary() {
        Parsed<AttributeDictionary> loaded;
        try {
            loaded =
                    AttributeDictionary.load(dictionaries.stream().map(Path::of).toList());
        } catch (InvalidPathException e) {
            loaded = Parsed.malformed("must be names of files");
        }
        return Require.valid("radius.dictionaries", loaded);
    }

    /** The sources that may use the lab's secret. In a container, the host's loopback arrives from a gateway. */
    public List<InetAddress> loopbackSources() {
        return loopbackClient
                ? Stream.concat(Stream.of(NetUtil.LOCALHOST4, NetUtil.LOCALHOST6), gateway(loopbackGateway).stream())
                        .toList()
                : List.of();
    }

    private static Optional<InetAddress> gateway(String text) {
        if (text.isEmpty()) {
            return Optional.empty();
        }
        InetAddress gateway = Require.valid("radius.loopback-gateway", Addresses.parseIp(text));
        Require.that(gateway.isSiteLocalAddress(), "radius.loopback-gateway", "must be a private address");
        return Optional.of(gateway);
    }

    public List<Client> configuredClients() {
        return parse(clients);
    }

    private static List<Client> parse(Map<String, ClientSettings> clients) {
        Map<Cidr, Client> byRange = new LinkedHashMap<>();
        clients.forEach((name, given) -> {
            String key = "radius.clients." + name;
            Require.range(key + ".coa-port", given.coaPort(), 1, 0xffff);
            Client client = new Client(
                    name,
                    given.address(),
                    Require.valid(key + ".address", Cidr.parse(given.address())),
                    Require.valid(key + ".secret", SharedSecret.parse(given.secret())),
                    given.coaPort());
            Require.that(!client.exposesLabSecret(), key + ".secret", Client.NEEDS_OWN_SECRET);
            Require.that(byRange.put(client.range(), client) == null, key + ".address", "is that of another client");
        });
        return List.copyOf(byRange.values());
    }

    private static InetAddress address(String text) {
        return Require.valid("radius.addresses", Addresses.parseIp(text));
    }
}
