package dev.quintet.server.session;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where and when a conversation began. Text that the NAS did not send is empty. */
public record NasInfo(
        Instant start,
        InetSocketAddress address,
        String client,
        Octets nasIdentifier,
        Octets station,
        Octets calledStation,
        Optional<Ssid> ssid,
        Octets acctSessionId,
        List<RadiusAttribute> nasAddresses) {

    /** Reads a conversation that an earlier release stored without the last three fields. */
    public NasInfo(
            Instant start,
            InetSocketAddress address,
            String client,
            Octets nasIdentifier,
            Octets station,
            Octets calledStation) {
        this(
                start,
                address,
                client,
                nasIdentifier,
                station,
                calledStation,
                Ssid.inCalledStation(calledStation, ssid -> false),
                Octets.EMPTY,
                List.of());
    }

    public static NasInfo of(
            Instant start, InetSocketAddress address, String client, RadiusPacket first, Ssid.Known ssids) {
        return new NasInfo(
                start,
                address,
                client,
                first.find(RadiusAttribute.NAS_IDENTIFIER).orElse(Octets.EMPTY),
                first.find(RadiusAttribute.CALLING_STATION_ID).orElse(Octets.EMPTY),
                first.find(RadiusAttribute.CALLED_STATION_ID).orElse(Octets.EMPTY),
                Ssid.in(first, ssids),
                first.find(RadiusAttribute.ACCT_SESSION_ID).orElse(Octets.EMPTY),
                Stream.of(RadiusAttribute.NAS_IP_ADDRESS, RadiusAttribute.NAS_IPV6_ADDRESS)
                        .flatMap(type -> first.all(type).stream().limit(1))
                        .toList());
    }

    /** The NAS-IP-Address, NAS-IPv6-Address and NAS-Identifier that the request had. */
    public List<RadiusAttribute> nasNames() {
        return nasIdentifier.isEmpty()
                ? nasAddresses
                : Stream.concat(
                                nasAddresses.stream(),
                                Stream.of(new RadiusAttribute(RadiusAttribute.NAS_IDENTIFIER, nasIdentifier)))
                        .toList();
    }
}
