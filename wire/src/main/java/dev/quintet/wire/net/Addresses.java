package dev.quintet.wire.net;

import dev.quintet.core.bytes.Parsed;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes network addresses as people do. */
public final class Addresses {
    private static final String OCTET = "(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
    private static final Pattern IP =
            Pattern.compile(OCTET + "(\\." + OCTET + "){3}|[0-9a-fA-F]*:[0-9a-fA-F:.]+(%[\\w.-]+)?");
    private static final Pattern HOST_AND_PORT = Pattern.compile("(?:\\[([^\\]]+)]|([\\w.-]+))(?::([0-9]{1,5}))?");

    private Addresses() {}

    /** A literal IPv4 or IPv6 address. It never asks DNS. */
    public static Parsed<InetAddress> parseIp(String text) {
        Parsed<InetAddress> refusal = Parsed.malformed("must be an IPv4 or IPv6 address");
        try {
            return IP.matcher(text).matches() ? Parsed.ok(InetAddress.getByName(text)) : refusal;
        } catch (UnknownHostException e) {
            return refusal;
        }
    }

    /** {@code HOST}, {@code HOST:PORT} or {@code [IPV6]:PORT}, still unresolved. */
    public static Parsed<InetSocketAddress> parseHostAndPort(String text, int defaultPort) {
        Matcher matcher = HOST_AND_PORT.matcher(text);
        if (!matcher.matches()) {
            return Parsed.malformed("must be HOST:PORT, with an IPv6 address in brackets");
        }
        int port = matcher.group(3) == null ? defaultPort : Integer.parseInt(matcher.group(3));
        if (port < 1 || port > 0xffff) {
            return Parsed.malformed("must have a port from 1 to 65535");
        }
        return Parsed.ok(InetSocketAddress.createUnresolved(
                matcher.group(1) != null ? matcher.group(1) : matcher.group(2), port));
    }

    /** May block on DNS. */
    @SuppressWarnings("AddressSelection") // One endpoint is meant, so the resolver's first choice is taken.
    public static InetSocketAddress resolve(InetSocketAddress address) throws UnknownHostException {
        return address.isUnresolved()
                ? new InetSocketAddress(InetAddress.getByName(address.getHostString()), address.getPort())
                : address;
    }

    public static String format(InetAddress address) {
        return NetUtil.toAddressString(address);
    }

    public static String format(InetSocketAddress address) {
        String host = address.isUnresolved() ? address.getHostString() : format(address.getAddress());
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }
}
