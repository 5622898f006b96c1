package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.session.NasInfo;
import dev.quintet.server.session.Ssid;
import dev.quintet.server.session.StationId;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Between RADIUS attributes and {@link NasInfo}. */
public final class NasAttributes {
    /** The SSID follows {@code prefix} in a vendor's attribute. */
    private record Place(int vendor, int type, String prefix, String name) {}

    private static final List<Place> PLACES = List.of(
            new Place(9, 1, "cisco-wlan-ssid=", "Cisco-AVPair"),
            new Place(9, 1, "ssid=", "Cisco-AVPair"),
            new Place(43, 6, "", "3Com-SSID"),
            new Place(388, 2, "", "Symbol-Current-ESSID"),
            new Place(664, 103, "", "Adtran-SSID"),
            new Place(4329, 5, "", "Siemens-SSID"),
            new Place(12356, 7, "", "Fortinet-SSID"),
            new Place(14525, 5, "", "Trapeze-SSID"),
            new Place(14823, 5, "", "Aruba-Essid-Name"),
            new Place(25053, 3, "", "Ruckus-SSID"));

    private NasAttributes() {}

    public static NasInfo read(InetSocketAddress source, String client, RadiusPacket request, Ssid.Known ssids) {
        return new NasInfo(
                source,
                client,
                request.find(RadiusAttribute.NAS_IDENTIFIER).orElse(Octets.EMPTY),
                request.find(RadiusAttribute.CALLING_STATION_ID).orElse(Octets.EMPTY),
                request.find(RadiusAttribute.CALLED_STATION_ID).orElse(Octets.EMPTY),
                ssidIn(request, ssids),
                request.find(RadiusAttribute.ACCT_SESSION_ID).orElse(Octets.EMPTY),
                request.find(RadiusAttribute.NAS_IP_ADDRESS).orElse(Octets.EMPTY),
                request.find(RadiusAttribute.NAS_IPV6_ADDRESS).orElse(Octets.EMPTY));
    }

    /** The NAS-IP-Address, NAS-IPv6-Address and NAS-Identifier that the request had. */
    public static Stream<RadiusAttribute> names(NasInfo nas) {
        return Stream.of(
                        new RadiusAttribute(RadiusAttribute.NAS_IP_ADDRESS, nas.nasIpv4()),
                        new RadiusAttribute(RadiusAttribute.NAS_IPV6_ADDRESS, nas.nasIpv6()),
                        new RadiusAttribute(RadiusAttribute.NAS_IDENTIFIER, nas.nasIdentifier()))
                .filter(attribute -> !attribute.value().isEmpty());
    }

    /** A vendor's attribute comes first, because it holds nothing but the SSID. */
    static Optional<Ssid> ssidIn(RadiusPacket request, Ssid.Known known) {
        for (RadiusAttribute outer : request.all(RadiusAttribute.VENDOR_SPECIFIC)) {
            for (RadiusAttribute inner : outer.vendorAttributes()) {
                Optional<Ssid> found = inVendorAttribute(outer.vendor(), inner);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return request.find(RadiusAttribute.CALLED_STATION_ID).flatMap(value -> Ssid.inCalledStation(value, known));
    }

    private static Optional<Ssid> inVendorAttribute(int vendor, RadiusAttribute attribute) {
        for (Place place : PLACES) {
            if (place.vendor == vendor && place.type == attribute.type()) {
                String text = StationId.textOf(attribute.value());
                if (text.startsWith(place.prefix)) {
                    return Ssid.of(text.substring(place.prefix.length()), place.name);
                }
            }
        }
        return Optional.empty();
    }
}
