package dev.quintet.server.trace;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.net.Addresses;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * A trace as a capture file. The server has a documentation address and port 1812, so that Wireshark needs no "Decode As".
 * The HLR's steps and the server's notes are comments on the packet after them, or else on the last.
 */
public final class Pcapng {
    /** The comment on the whole file. */
    private static final String SIGNATURE = "Made by Quintet from a trace. Keys, RES and RADIUS signatures are zeroed.";

    private static final int SECTION_HEADER = 0x0a0d0d0a;
    private static final int INTERFACE = 1;
    private static final int ENHANCED_PACKET = 6;
    private static final int LINKTYPE_RAW = 101;
    private static final int COMMENT = 1;
    private static final int UDP = 17;
    private static final int UDP_HEADER_SIZE = 8;
    private static final int TTL = 64;
    private static final int RADIUS_PORT = 1812;
    private static final Octets SERVER_V4 = Octets.of(192, 0, 2, 1);
    private static final Octets SERVER_V6 = Octets.fromHex("20010db8000000000000000000000001");

    private record Endpoint(Octets address, int port) {}

    private record Frame(Octets fixed, List<String> comments) {}

    private Pcapng() {}

    public static Octets of(Trace trace) {
        InetSocketAddress address = Addresses.parseHostAndPort(trace.nas(), 1).orThrow(IllegalStateException::new);
        Endpoint nas = new Endpoint(
                Octets.copyOf(Addresses.parseIp(address.getHostString())
                        .orThrow(IllegalStateException::new)
                        .getAddress()),
                address.getPort());
        Endpoint server = new Endpoint(nas.address().size() == 4 ? SERVER_V4 : SERVER_V6, RADIUS_PORT);
        long start = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.parse(trace.start()));

        List<Octets> blocks = new ArrayList<>(List.of(
                block(SECTION_HEADER, Octets.fromHex("1a2b3c4d 0001 0000 ffffffffffffffff"), List.of(SIGNATURE)),
                block(INTERFACE, Octets.concat(u16(LINKTYPE_RAW), u16(0), u32(0)), List.of())));
        List<Frame> frames = new ArrayList<>();
        List<String> comments = new ArrayList<>();
        for (Trace.Step step : trace.steps()) {
            if (step.packet() == null) {
                comments.add(
                        step.from().equals(step.to())
                                ? step.title()
                                : step.from() + " to " + step.to() + ": " + step.title());
                continue;
            }
            Octets radius = Octets.fromHex(step.packet());
            Octets packet = step.from().equals(Trace.PEER) ? ip(nas, server, radius) : ip(server, nas, radius);
            frames.add(new Frame(
                    Octets.concat(
                            u32(0),
                            Octets.ofNumber(start + step.micros(), 8),
                            u32(packet.size()),
                            u32(packet.size()),
                            aligned(packet)),
                    new ArrayList<>(comments)));
            comments.clear();
        }
        if (!frames.isEmpty()) {
            frames.get(frames.size() - 1).comments().addAll(comments);
        }
        frames.forEach(frame -> blocks.add(block(ENHANCED_PACKET, frame.fixed(), frame.comments())));
        return Octets.concat(blocks);
    }

    /** Whether this is where the server appears to be in such a file. */
    public static boolean isServer(Octets address, int port) {
        return port == RADIUS_PORT && (address.equals(SERVER_V4) || address.equals(SERVER_V6));
    }

    private static Octets ip(Endpoint from, Endpoint to, Octets payload) {
        int length = UDP_HEADER_SIZE + payload.size();
        Octets addresses = Octets.concat(from.address(), to.address());
        Octets udp = Octets.concat(u16(from.port()), u16(to.port()), u16(length), u16(0), payload);
        udp = udp.overwrite(6, checksum(Octets.concat(addresses, u16(UDP), u16(length), udp)));
        if (from.address().size() > 4) {
            return Octets.concat(u32(0x60000000), u16(length), Octets.of(UDP, TTL), addresses, udp);
        }
        Octets header = Octets.concat(u16(0x4500), u16(20 + length), u32(0), Octets.of(TTL, UDP), u16(0), addresses);
        return Octets.concat(header.overwrite(10, checksum(header)), udp);
    }

    /** RFC 1071, in the form that is never zero. */
    private static Octets checksum(Octets bytes) {
        long sum = aligned(bytes).split(2).stream().mapToLong(Octets::toNumber).sum();
        return u16(0xffff - (int) (sum % 0xffff));
    }

    private static Octets block(int type, Octets fixed, List<String> comments) {
        Octets options = Octets.concat(comments.stream()
                .map(Octets::utf8)
                .map(text -> Octets.concat(u16(COMMENT), u16(text.size()), aligned(text)))
                .toList());
        Octets length = u32(16 + fixed.size() + options.size());
        return Octets.concat(u32(type), length, fixed, options, u32(0), length);
    }

    private static Octets aligned(Octets bytes) {
        return bytes.padTo((bytes.size() + 3) & ~3, 0);
    }

    private static Octets u16(int value) {
        return Octets.ofNumber(value, 2);
    }

    private static Octets u32(int value) {
        return Octets.ofNumber(value, 4);
    }
}
