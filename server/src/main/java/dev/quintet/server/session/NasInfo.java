package dev.quintet.server.session;

import dev.quintet.core.bytes.Octets;
import java.net.InetSocketAddress;
import java.util.Optional;

/**
 * The NAS that began a session, whatever its protocol. What it did not send is empty.
 *
 * @param address where its packets come from
 * @param client the name of the client that it is known as
 * @param station the peer's address, as in Calling-Station-Id
 * @param nasIpv4 the address that it gives for itself, which differs from {@code address} behind a proxy
 */
public record NasInfo(
        InetSocketAddress address,
        String client,
        Octets nasIdentifier,
        Octets station,
        Octets calledStation,
        Optional<Ssid> ssid,
        Octets acctSessionId,
        Octets nasIpv4,
        Octets nasIpv6) {}
