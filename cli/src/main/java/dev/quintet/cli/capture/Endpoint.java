package dev.quintet.cli.capture;

import dev.quintet.core.bytes.Octets;
import io.netty.util.NetUtil;
import java.util.HexFormat;

/** An IP address and a UDP port, or a MAC address. */
record Endpoint(Octets address, int port) {
    /** A cooked capture has no destination, and a group address names nobody. */
    static final Endpoint UNKNOWN = new Endpoint(Octets.EMPTY, 0);

    private static final int MAC_SIZE = 6;

    static Endpoint ofMac(Octets address) {
        return address.size() == MAC_SIZE && (address.u8(0) & 1) == 0 ? new Endpoint(address, 0) : UNKNOWN;
    }

    boolean isKnown() {
        return !address.isEmpty();
    }

    boolean sharesHostWith(Endpoint other) {
        return address.equals(other.address);
    }

    /** False only if both are known, and differ. */
    boolean mayBe(Endpoint other) {
        return !isKnown() || !other.isKnown() || equals(other);
    }

    @Override
    public String toString() {
        return switch (address.size()) {
            case 0 -> "an unknown address";
            case MAC_SIZE -> HexFormat.ofDelimiter(":").formatHex(address.toArray());
            case 4 -> NetUtil.bytesToIpAddress(address.toArray()) + ":" + port;
            default -> "[" + NetUtil.bytesToIpAddress(address.toArray()) + "]:" + port;
        };
    }
}
