package dev.quintet.server.session;

import dev.quintet.core.bytes.Octets;
import java.util.Optional;
import java.util.regex.Matcher;

/** The Wi-Fi network that a request is for. {@code source} is the attribute that named it. */
public record Ssid(Octets name, String source) {
    private static final String CALLED_STATION = "Called-Station-Id";

    /** The SSIDs that the operator has written down. They decide where a Called-Station-Id can be read in several ways. */
    public interface Known {
        boolean isKnown(Octets ssid);
    }

    public static Optional<Ssid> inCalledStation(Octets value, Known known) {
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

    /** Empty for an empty name. */
    public static Optional<Ssid> of(String name, String source) {
        return name.isEmpty() ? Optional.empty() : Optional.of(new Ssid(Octets.fromLatin1(name), source));
    }
}
