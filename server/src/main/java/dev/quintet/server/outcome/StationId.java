package dev.quintet.server.outcome;

import dev.quintet.core.bytes.Octets;
import io.netty.util.NetUtil;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A Called-Station-Id or Calling-Station-Id. RFC 3580 section 3.20 has a MAC address, then perhaps a colon and the SSID,
 * and vendors spell each of them in their own way.
 *
 * @param mac twelve small hex digits, or empty if it does not begin with a MAC address
 * @param rest what follows the MAC address and its separator, with one character for each byte
 */
public record StationId(String mac, String rest) {
    private static final Pattern MAC = Pattern.compile("(\\p{XDigit}{2}(?:[-:.]?\\p{XDigit}{2}){5})(?:[-:;_ ]|\\z)");
    private static final Pattern PUNCTUATION = Pattern.compile("[-:.]");

    /** An IPsec gateway writes an address and its port as {@code 192.0.2.1[4500]}. */
    private static final Pattern PORT = Pattern.compile("\\[[0-9]+]\\z");

    public static StationId of(Octets value) {
        String text = textOf(value);
        Matcher mac = MAC.matcher(text);
        return mac.lookingAt()
                ? new StationId(
                        PUNCTUATION.matcher(mac.group(1)).replaceAll("").toLowerCase(Locale.ROOT),
                        text.substring(mac.end()))
                : new StationId("", text);
    }

    public boolean isIpAddress() {
        String address = PORT.matcher(rest).replaceFirst("");
        return mac.isEmpty() && (NetUtil.isValidIpV4Address(address) || NetUtil.isValidIpV6Address(address));
    }

    /** Whether both can name the same thing. A MAC address alone stands for each of its SSIDs. */
    public boolean agreesWith(StationId other) {
        return mac.equals(other.mac)
                && (rest.equals(other.rest) || (!mac.isEmpty() && (rest.isEmpty() || other.rest.isEmpty())));
    }

    /** Some NASes send the NUL that ends a C string. */
    static String textOf(Octets value) {
        int end = value.size();
        while (end > 0 && value.u8(end - 1) == 0) {
            end--;
        }
        return value.latin1(0, end);
    }
}
