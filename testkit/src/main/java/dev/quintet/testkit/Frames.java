package dev.quintet.testkit;

import dev.quintet.core.bytes.Octets;
import java.util.ArrayList;
import java.util.List;

/** Headers for made-up packets. Hosts are numbered, and checksums are left at zero. */
public final class Frames {
    public static final int IPV4 = 0x0800;
    public static final int IPV6 = 0x86dd;
    public static final int EAPOL = 0x888e;
    public static final int UDP = 17;

    /** The group address of IEEE 802.1X. */
    public static final Octets PAE_GROUP = Octets.fromHex("0180c2000003");

    private Frames() {}

    /** 02:00:00:00:00:HOST. */
    public static Octets mac(int host) {
        return Octets.of(2, 0, 0, 0, 0, host);
    }

    public static Octets ethernet(Octets from, Octets to, int type, Octets payload) {
        Octets frame = Octets.concat(to, from, u16(type), payload);
        return frame.padTo(Math.max(60, frame.size()), 0);
    }

    public static Octets eapol(Octets from, Octets to, int type, Octets body) {
        return ethernet(from, to, EAPOL, Octets.concat(Octets.of(2, type), u16(body.size()), body));
    }

    public static Octets udp(int fromPort, int toPort, Octets payload) {
        return Octets.concat(u16(fromPort), u16(toPort), u16(8 + payload.size()), u16(0), payload);
    }

    /** From 10.0.0.FROM to 10.0.0.TO. */
    public static Octets ipv4(int from, int to, int protocol, Octets payload) {
        return Octets.concat(
                u16(0x4500),
                u16(20 + payload.size()),
                Octets.of(0, 1, 0, 0, 64, protocol, 0, 0, 10, 0, 0, from, 10, 0, 0, to),
                payload);
    }

    /** From fd00::FROM to fd00::TO. */
    public static Octets ipv6(int from, int to, int nextHeader, Octets payload) {
        Octets prefix = Octets.of(0xfd).padTo(15, 0);
        return Octets.concat(
                Octets.of(0x60, 0, 0, 0),
                u16(payload.size()),
                Octets.of(nextHeader, 64),
                prefix,
                Octets.of(from),
                prefix,
                Octets.of(to),
                payload);
    }

    /** A datagram in IP packets that each carry {@code size} bytes of it, a multiple of 8. */
    public static List<Octets> fragments(int version, int from, int to, Octets udp, int size) {
        List<Octets> packets = new ArrayList<>();
        for (Octets piece : udp.split(size)) {
            int offset = packets.size() * size;
            int more = offset + size < udp.size() ? 1 : 0;
            packets.add(
                    version == 4
                            ? ipv4(from, to, UDP, piece).overwrite(6, u16(more << 13 | offset / 8))
                            : ipv6(
                                    from,
                                    to,
                                    44,
                                    Octets.concat(
                                            Octets.of(UDP, 0), u16(offset | more), Octets.ofNumber(1, 4), piece)));
        }
        return packets;
    }

    private static Octets u16(int value) {
        return Octets.ofNumber(value, 2);
    }
}
