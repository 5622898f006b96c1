package dev.quintet.hlr;

import dev.quintet.core.sim.Sqn;
import dev.quintet.service.startup.Require;
import dev.quintet.wire.net.Addresses;
import java.net.InetSocketAddress;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The {@code quintet.*} settings of the HLR. */
public record HlrSettings(
        @DefaultValue Gsup gsup,
        @DefaultValue Gateway gateway,
        @DefaultValue Sequence sqn,
        @DefaultValue Samples samples) {

    public record Gsup(
            @DefaultValue("127.0.0.1") String address,
            @DefaultValue("4222") int port) {
        public Gsup {
            Require.port("gsup.port", port);
        }

        public InetSocketAddress socket() {
            return new InetSocketAddress(Require.valid("gsup.address", Addresses.parseIp(address)), port);
        }
    }

    /** hostapd's vector gateway, which is off while {@code socket} is empty. */
    public record Gateway(@DefaultValue("") String socket) {}

    public record Sequence(
            @DefaultValue("" + Sqn.DEFAULT_IND_BITS) int indBits,
            @DefaultValue("" + Sqn.DEFAULT_DELTA) long delta) {
        public Sequence {
            Require.range("sqn.ind-bits", indBits, 0, Sqn.MAX_IND_BITS);
            Require.range("sqn.delta", delta, 1, Sqn.MAX);
        }
    }

    public record Samples(@DefaultValue("false") boolean enabled) {}
}
