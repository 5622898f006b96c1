package dev.quintet.server.session;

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
 * @param restIsSsid whether a colon or semicolon follows the MAC address. Any other separator may be part of an access
 *     point's name, as in {@code 020000000001-lobby:Staff}
 */
public record StationId(String mac, String rest, boolean restIsSsid) {
    static final Pattern SEPARATOR = Pattern.compile("[:;]");

    private static final Pattern MAC = Pattern.compile("(\\p{XDigit}{2}(?:[-:.]?\\p{XDigit}{2}){5})([-:;_ ]|\\z)");
    private static final Pattern PUNCTUATION = Pattern.compile("[-:.]");

    /** An IPsec gateway writes an address and its port as {@code 192.0.2.1[4500]}. */
    private static final Pattern PORT = Pattern.compile("\\[[0-9]+]\\z");

    public static StationId of(Octets value) {
        String text = textOf(value);
        Matcher mac = MAC.matcher(text);
        return mac.lookingAt() && !beginsWithIpAddress(text)
                ? new StationId(
                        PUNCTUATION.matcher(mac.group(1)).replaceAll("").toLowerCase(Locale.ROOT),
                        text.substring(mac.end()),
                        SEPARATOR.matcher(mac.group(2)).matches())
                : new StationId("", text, false);
    }

    public boolean isIpAddress() {
        return mac.isEmpty() && isIpAddress(rest);
    }

    /** Whether both can name the same thing. An access point's MAC address or name alone stands for each of its SSIDs. */
    public boolean agreesWith(StationId other) {
        return mac.equals(other.mac)
                && (rest.equals(other.rest) || isAccessPointOf(other) || other.isAccessPointOf(this));
    }

    private boolean isAccessPointOf(StationId bss) {
        if (rest.isEmpty()) {
            return !mac.isEmpty();
        }
        return !restIsSsid
                && !bss.isIpAddress()
                && (bss.rest.startsWith(rest + ":") || bss.rest.startsWith(rest + ";"));
    }

    /** The first three groups of an IPv6 address may look like a MAC address. An SSID may follow the address. */
    private static boolean beginsWithIpAddress(String text) {
        return isIpAddress(text)
                || SEPARATOR.matcher(text).results().anyMatch(found -> isIpAddress(text.substring(0, found.start())));
    }

    private static boolean isIpAddress(String text) {
        String address = PORT.matcher(text).replaceFirst("");
        return NetUtil.isValidIpV4Address(address) || NetUtil.isValidIpV6Address(address);
    }

    /** Some NASes send the NUL that ends a C string. */
    public static String textOf(Octets value) {
        int end = value.size();
        while (end > 0 && value.u8(end - 1) == 0) {
            end--;
        }
        return value.latin1(0, end);
    }
}
