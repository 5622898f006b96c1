package dev.quintet.wire.radius;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.wire.net.Cidr;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tinyradius.core.attribute.AttributeTemplate;

/** Reads an attribute as people write it: {@code Session-Timeout = 3600}. */
public final class AttributeText {
    private static final Pattern PAIR =
            Pattern.compile("\\s*([\\w.-]{1,64})\\s*=\\s*(?:\"(.*)\"|(.*?))\\s*", Pattern.DOTALL);
    private static final Pattern NUMBERED = Pattern.compile("(?:Attribute|Vendor-([0-9]{1,8}))-([0-9]{1,3})");
    private static final long MAX_NUMBER = 0xffff_ffffL;
    private static final Set<Integer> PLUMBING = Set.of(
            RadiusAttribute.STATE,
            RadiusAttribute.PROXY_STATE,
            RadiusAttribute.EAP_MESSAGE,
            RadiusAttribute.MESSAGE_AUTHENTICATOR);

    private AttributeText() {}

    /** A complaint continues the name of the setting or flag. */
    public static Parsed<RadiusAttribute> parse(String text) {
        return Parsed.by(() -> {
            Matcher pair = PAIR.matcher(text);
            if (!pair.matches()) {
                throw new MalformedException("must be written Name = value");
            }
            AttributeTemplate template = template(pair.group(1));
            Octets value = value(template, pair.group(2) != null ? pair.group(2) : pair.group(3));
            boolean standard = template.getVendorId() == RadiusDictionary.STANDARD;
            int room = RadiusAttribute.MAX_VALUE_SIZE - (standard ? 0 : RadiusDictionary.VENDOR_HEADER);
            if (value.isEmpty() || value.size() > room) {
                throw needs(template, "1 to " + room + " bytes");
            }
            RadiusAttribute inner = new RadiusAttribute(template.getType(), value);
            RadiusAttribute attribute = standard
                    ? inner
                    : new RadiusAttribute(
                            RadiusAttribute.VENDOR_SPECIFIC,
                            Octets.concat(Octets.ofNumber(template.getVendorId(), 4), inner.encode()));
            if (PLUMBING.contains(attribute.type())
                    || RadiusDictionary.openBytes(attribute) < attribute.value().size()) {
                throw new MalformedException(
                        "names " + template.getName() + ", which belongs to the protocol itself or is encrypted");
            }
            return attribute;
        });
    }

    private static AttributeTemplate template(String name) throws MalformedException {
        Matcher numbered = NUMBERED.matcher(name);
        if (numbered.matches() && Integer.parseInt(numbered.group(2)) <= 0xff) {
            return new AttributeTemplate(
                    numbered.group(1) == null ? RadiusDictionary.STANDARD : Integer.parseInt(numbered.group(1)),
                    Integer.parseInt(numbered.group(2)),
                    name,
                    "octets");
        }
        return RadiusDictionary.DICTIONARY
                .getAttributeTemplate(name)
                .orElseThrow(
                        () -> new MalformedException(
                                "names " + name
                                        + ", which the dictionary lacks. Check its spelling, or write Attribute-TYPE or Vendor-ID-TYPE"));
    }

    private static Octets value(AttributeTemplate template, String text) throws MalformedException {
        return switch (template.getDataType()) {
            case "integer", "date" -> {
                Integer named = template.getEnumeration(text);
                if (named == null && !(text.matches("[0-9]{1,10}") && Long.parseLong(text) <= MAX_NUMBER)) {
                    throw needs(template, "a number from 0 to " + MAX_NUMBER + ", or one of its named values");
                }
                yield Octets.ofNumber(named == null ? Long.parseLong(text) : named.longValue(), 4);
            }
            case "ipaddr" ->
                range(text)
                        .filter(range -> range.network().size() == 4 && !text.contains("/"))
                        .orElseThrow(() -> needs(template, "an IPv4 address"))
                        .network();
            case "ipv6addr" ->
                range(text)
                        .filter(range -> range.network().size() == 16 && !text.contains("/"))
                        .orElseThrow(() -> needs(template, "an IPv6 address"))
                        .network();
            case "ipv6prefix" ->
                range(text)
                        .filter(range -> range.network().size() == 16)
                        .map(range -> Octets.concat(Octets.of(0, range.prefixLength()), range.network()))
                        .orElseThrow(() -> needs(template, "an IPv6 prefix"));
            default ->
                text.startsWith("0x")
                        ? Octets.parseHex(text.substring(2))
                                .orThrow(problem -> needs(template, "pairs of hex digits after 0x"))
                        : Octets.utf8(text);
        };
    }

    private static Optional<Cidr> range(String text) {
        return Cidr.parse(text).toOptional();
    }

    private static MalformedException needs(AttributeTemplate template, String what) {
        return new MalformedException("must give " + template.getName() + " " + what);
    }
}
