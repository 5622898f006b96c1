package dev.quintet.server.radius.radsec;

import dev.quintet.service.support.Require;
import dev.quintet.wire.net.Addresses;
import java.net.InetSocketAddress;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** {@code quintet.radsec.*}. It is off until {@code sslBundle} names a bundle. */
public record RadSecSettings(
        @DefaultValue("") String sslBundle,
        @DefaultValue("127.0.0.1") String address,
        @DefaultValue("2083") int port) {
    public RadSecSettings {
        Require.port("radsec.port", port);
        Require.valid("radsec.address", Addresses.parseIp(address));
    }

    InetSocketAddress socket() {
        return new InetSocketAddress(Require.valid("radsec.address", Addresses.parseIp(address)), port);
    }
}
