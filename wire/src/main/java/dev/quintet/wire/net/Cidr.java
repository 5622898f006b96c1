package dev.quintet.wire.net;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.net.InetAddress;

/** An address range. A bare address is a range of one. */
public record Cidr(Octets network, int prefixLength) {
    public static Parsed<Cidr> parse(String text) {
        return Parsed.by(() -> {
            int slash = text.indexOf('/');
            Octets address = Octets.copyOf(Addresses.parseIp(slash < 0 ? text : text.substring(0, slash))
                    .orThrow(problem -> new MalformedException(problem + ", or a range such as 192.0.2.0/24"))
                    .getAddress());
            int bits = address.size() * 8;
            String prefix = slash < 0 ? Integer.toString(bits) : text.substring(slash + 1);
            if (!prefix.matches("[0-9]{1,3}") || Integer.parseInt(prefix) > bits) {
                throw new MalformedException("must have a prefix length from 0 to " + bits);
            }
            return new Cidr(mask(address.toArray(), Integer.parseInt(prefix)), Integer.parseInt(prefix));
        });
    }

    public boolean contains(InetAddress address) {
        return mask(address.getAddress(), prefixLength).equals(network);
    }

    /** Whether all of the range is this machine. */
    public boolean isLoopback() {
        return network.size() == 4
                ? network.u8(0) == 127 && prefixLength >= 8
                : network.equals(Octets.concat(Octets.zeros(15), Octets.of(1)));
    }

    private static Octets mask(byte[] address, int prefixLength) {
        for (int i = 0; i < address.length; i++) {
            int kept = Math.max(0, Math.min(8, prefixLength - 8 * i));
            address[i] = (byte) (address[i] & (0xff00 >> kept));
        }
        return Octets.copyOf(address);
    }
}
