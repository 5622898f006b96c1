package dev.quintet.wire.radius;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.net.Cidr;
import java.math.BigInteger;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tinyradius.core.attribute.AttributeTemplate;
import org.tinyradius.core.dictionary.Dictionary;
import org.tinyradius.core.dictionary.MemoryDictionary;

/**
 * The types of dictionary(5) and RFC 8044, as text and as bytes. TinyRadius shows those that it knows. It reads none: it
 * would look up a mistyped address in DNS.
 */
enum DataType {
    STRING("string", 0),
    OCTETS("octets", 0),
    ABINARY("abinary", 0),
    BYTE("byte uint8", 1),
    SHORT("short uint16", 2),
    INTEGER("integer uint32", 4),
    INTEGER64("integer64 uint64", 8),
    SIGNED("signed int32", 4),
    DATE("date", 4),
    IPADDR("ipaddr", 4),
    IPV6ADDR("ipv6addr", 16),
    COMBO_IP("combo-ip", 0),
    IPV4PREFIX("ipv4prefix", 6),
    IPV6PREFIX("ipv6prefix", 0),
    IFID("ifid", 8),
    ETHER("ether", 6),
    TLV("tlv", 0),
    VSA("vsa", 0),
    EXTENDED("extended", 0),
    LONG_EXTENDED("long-extended", 0),
    EVS("evs", 0);

    private static final Map<String, DataType> BY_KEYWORD = byKeyword();
    private static final Pattern DECIMAL = Pattern.compile("-?[0-9]{1,20}");
    private static final Pattern HEX = Pattern.compile("0[xX]\\p{XDigit}{1,16}");

    /** TinyRadius's attributes need a dictionary. This one stays empty. */
    private static final Dictionary NO_NAMES = new MemoryDictionary();

    private final String keywords;

    /** 0 if it varies. */
    private final int size;

    DataType(String keywords, int size) {
        this.keywords = keywords;
        this.size = size;
    }

    static Optional<DataType> of(String keyword) {
        return Optional.ofNullable(BY_KEYWORD.get(keyword.toLowerCase(Locale.ROOT)));
    }

    /** Decimal, or hex after 0x. */
    static Optional<BigInteger> number(String text) {
        if (HEX.matcher(text).matches()) {
            return Optional.of(new BigInteger(text.substring(2), 16));
        }
        return DECIMAL.matcher(text).matches() ? Optional.of(new BigInteger(text)) : Optional.empty();
    }

    /** How its members are framed, if it holds other attributes. */
    Optional<Framing> members() {
        return switch (this) {
            case TLV -> Optional.of(Framing.STANDARD);
            case VSA, EVS -> Optional.of(Framing.VENDOR_ID);
            case EXTENDED -> Optional.of(Framing.EXTENDED);
            case LONG_EXTENDED -> Optional.of(Framing.LONG_EXTENDED);
            default -> Optional.empty();
        };
    }

    boolean isNumber() {
        return this == BYTE || this == SHORT || this == INTEGER || this == INTEGER64 || this == SIGNED;
    }

    /** The complaint says what is needed, such as "an IPv4 address". */
    Octets parse(String text) throws MalformedException {
        return switch (this) {
            case STRING, OCTETS -> text.startsWith("0x") ? hex(text) : Octets.utf8(text);
            case ABINARY, TLV, VSA, EXTENDED, LONG_EXTENDED, EVS -> hex(text);
            case BYTE, SHORT, INTEGER, INTEGER64 -> integer(text, size, false);
            case SIGNED -> integer(text, size, true);
            case DATE -> date(text);
            case IPADDR -> address(text, address -> address.size() == size, "an IPv4 address");
            case IPV6ADDR -> address(text, address -> address.size() == size, "an IPv6 address");
            case COMBO_IP -> address(text, address -> true, "an IPv4 or IPv6 address");
            case IPV4PREFIX -> prefix(text, 4, "an IPv4 prefix");
            case IPV6PREFIX -> prefix(text, 16, "an IPv6 prefix");
            case IFID -> groups(text, 2, "an interface id, such as 0:0:0:1");
            case ETHER -> groups(text, 1, "a MAC address, such as 02:00:00:00:00:01");
        };
    }

    /** Printable ASCII. A value that does not fit the type is shown in hex. */
    String format(Octets value) {
        if (value.isEmpty() || (size != 0 && value.size() != size)) {
            return "0x" + value;
        }
        try {
            return switch (this) {
                case STRING -> value.printable();
                case OCTETS, ABINARY, TLV, VSA, EXTENDED, LONG_EXTENDED, EVS -> byTinyRadius(OCTETS, value);
                case BYTE, SHORT, INTEGER, INTEGER64 -> Long.toUnsignedString(value.toNumber());
                case SIGNED -> Integer.toString((int) value.toNumber());
                case DATE -> Instant.ofEpochSecond(value.toNumber()).toString();
                case IPADDR, IPV6ADDR, IPV6PREFIX -> byTinyRadius(this, value);
                case COMBO_IP -> (value.size() == IPADDR.size ? IPADDR : IPV6ADDR).format(value);
                case IPV4PREFIX -> IPADDR.format(value.from(2)) + "/" + value.u8(1);
                case IFID -> value.split(2).stream().map(Octets::hex).collect(Collectors.joining(":"));
                case ETHER -> HexFormat.ofDelimiter(":").formatHex(value.toArray());
            };
        } catch (IllegalArgumentException | IndexOutOfBoundsException unfitForItsType) {
            return "0x" + value;
        }
    }

    static Octets integer(String text, int size, boolean signed) throws MalformedException {
        BigInteger limit = BigInteger.ONE.shiftLeft(signed ? 8 * size - 1 : 8 * size);
        BigInteger min = signed ? limit.negate() : BigInteger.ZERO;
        return number(text)
                .filter(number -> number.compareTo(min) >= 0 && number.compareTo(limit) < 0)
                .map(number -> Octets.ofNumber(number.longValue(), size))
                .orElseThrow(
                        () -> new MalformedException("a number from " + min + " to " + limit.subtract(BigInteger.ONE)));
    }

    private static String byTinyRadius(DataType type, Octets value) {
        return new AttributeTemplate(-1, 1, type.keywords, type.keywords)
                .create(NO_NAMES, (byte) 0, value.toArray())
                .getValueString();
    }

    private static Octets hex(String text) throws MalformedException {
        if (!text.startsWith("0x")) {
            throw new MalformedException("its bytes, as 0x and hex");
        }
        return Octets.parseHex(text.substring(2))
                .orThrow(problem -> new MalformedException("pairs of hex digits after 0x"));
    }

    private static Octets date(String text) throws MalformedException {
        try {
            String seconds = number(text).isPresent()
                    ? text
                    : Long.toString(OffsetDateTime.parse(text).toEpochSecond());
            return integer(seconds, DATE.size, false);
        } catch (DateTimeParseException | MalformedException e) {
            throw new MalformedException(
                    "a time from 1970 to 2106, such as 2030-01-31T12:00:00Z, or the seconds since 1970");
        }
    }

    private static Octets address(String text, Predicate<Octets> fits, String needed) throws MalformedException {
        return Cidr.parse(text)
                .toOptional()
                .map(Cidr::network)
                .filter(address -> !text.contains("/") && fits.test(address))
                .orElseThrow(() -> new MalformedException(needed));
    }

    private static Octets prefix(String text, int addressSize, String needed) throws MalformedException {
        return Cidr.parse(text)
                .toOptional()
                .filter(range -> range.network().size() == addressSize)
                .map(range -> Octets.concat(Octets.of(0, range.prefixLength()), range.network()))
                .orElseThrow(() -> new MalformedException(needed));
    }

    /** Groups of hex digits between colons or hyphens, or all the bytes after 0x. */
    private Octets groups(String text, int groupSize, String needed) throws MalformedException {
        String group = "\\p{XDigit}{1," + 2 * groupSize + "}";
        if (text.matches(group + "([:-]" + group + "){" + (size / groupSize - 1) + "}")) {
            return Octets.concat(Arrays.stream(text.split("[:-]", -1))
                    .map(digits -> Octets.ofNumber(Integer.parseInt(digits, 16), groupSize))
                    .toList());
        }
        return Octets.parseHex(text.startsWith("0x") ? text.substring(2) : "", size)
                .orThrow(problem -> new MalformedException(needed));
    }

    private static Map<String, DataType> byKeyword() {
        Map<String, DataType> types = new HashMap<>();
        for (DataType type : values()) {
            for (String keyword : type.keywords.split(" ", -1)) {
                types.put(keyword, type);
            }
        }
        return Map.copyOf(types);
    }
}
