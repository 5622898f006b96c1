package dev.quintet.server.session;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;

/** The Wi-Fi network that a request is for. {@code source} is the attribute that named it. */
public record Ssid(Octets name, String source) {
    private static final String CALLED_STATION = "Called-Station-Id";

    /** The SSIDs that the operator has written down. They decide where a Called-Station-Id can be read in several ways. */
    public interface Known {
        boolean isKnown(Octets ssid);
    }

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

    /** A vendor's attribute comes first, because it holds nothing but the SSID. */
    static Optional<Ssid> in(RadiusPacket request, Known known) {
        for (RadiusAttribute outer : request.all(RadiusAttribute.VENDOR_SPECIFIC)) {
            for (RadiusAttribute inner : outer.vendorAttributes()) {
                Optional<Ssid> found = inVendorAttribute(outer.vendor(), inner);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return request.find(RadiusAttribute.CALLED_STATION_ID).flatMap(value -> inCalledStation(value, known));
    }

    static Optional<Ssid> inCalledStation(Octets value, Known known) {
        StationId station = StationId.of(value);
        String text = station.rest();
        // An SSID that stands alone may look like a MAC address.
        if (!station.mac().isEmpty() && known.isKnown(value)) {
            return of(value.latin1(), CALLED_STATION);
        }
        if (station.restIsSsid()) {
            return of(text, CALLED_STATION);
        }
        // Both the access point's name and the SSID may hold a separator, so the longest known ending wins.
        String ending = text;
        Matcher separator = StationId.SEPARATOR.matcher(text);
        while (!known.isKnown(Octets.fromLatin1(ending))) {
            if (!separator.find()) {
                return station.isIpAddress() ? Optional.empty() : of(ending, CALLED_STATION);
            }
            ending = text.substring(separator.end());
        }
        return of(ending, CALLED_STATION);
    }

    /** Whether it is the whole Called-Station-Id, which may as well be an access point's name. */
    public boolean isAllOf(Octets calledStation) {
        return source.equals(CALLED_STATION) && name.latin1().equals(StationId.textOf(calledStation));
    }

    private static Optional<Ssid> inVendorAttribute(int vendor, RadiusAttribute attribute) {
        for (Place place : PLACES) {
            if (place.vendor == vendor && place.type == attribute.type()) {
                String text = StationId.textOf(attribute.value());
                if (text.startsWith(place.prefix)) {
                    return of(text.substring(place.prefix.length()), place.name);
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Ssid> of(String name, String source) {
        return name.isEmpty() ? Optional.empty() : Optional.of(new Ssid(Octets.fromLatin1(name), source));
    }
}
