package dev.quintet.hlr;

import dev.quintet.service.support.Require;
import dev.quintet.service.support.StartupException;
import dev.quintet.service.support.TlsBundles;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.net.Admission;
import dev.quintet.wire.net.Cidr;
import dev.quintet.wire.net.Tls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import org.springframework.boot.ssl.SslBundles;

/** A port that hands out keys, as the settings under {@code key} give it. */
public record KeyPort(String key, InetSocketAddress socket, List<Cidr> allowed, String tlsBundle) {
    static KeyPort of(String key, String address, int port, List<String> allow, String tlsBundle) {
        Require.port(key + ".port", port);
        InetAddress ip = Require.valid(key + ".address", Addresses.parseIp(address));
        Require.that(
                ip.isLoopbackAddress() || !allow.isEmpty(),
                key + ".allow",
                "must list the clients' addresses or ranges, because this port hands out keys and is not on loopback");
        return new KeyPort(
                key,
                new InetSocketAddress(ip, port),
                allow.stream()
                        .map(range -> Require.valid(key + ".allow", Cidr.parse(range)))
                        .toList(),
                tlsBundle);
    }

    public boolean allows(InetAddress client) {
        return new Admission(allowed, Optional.empty()).allows(client);
    }

    Admission admission(SslBundles bundles) {
        return new Admission(
                allowed,
                TlsBundles.engines(bundles, key + ".tls-bundle", tlsBundle).map(Tls::new));
    }

    StartupException cannotListen(String protocol, IOException cause) {
        boolean inUse = String.valueOf(cause.getMessage()).contains("in use");
        return StartupException.cannotListen(
                protocol,
                Addresses.format(socket),
                inUse ? "--" + key + "-port" : "--quintet." + key + ".address",
                cause);
    }
}
