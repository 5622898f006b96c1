package dev.quintet.wire.radius;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.wire.radius.AttributeDefinition.Flag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads an attribute as people write it: {@code Session-Timeout = 3600}, or {@code Tunnel-Type:1 = VLAN} if its dictionary allows a tag. */
public final class AttributeText {
    private static final Pattern PAIR = Pattern.compile(
            "\\s*(" + DictionaryParser.NAME + ")(?::([0-9]{1,3}))?\\s*=\\s*(?:\"(.*)\"|(.*?))\\s*", Pattern.DOTALL);
    private static final Pattern NUMBERED = Pattern.compile("(?:Attribute|Vendor-([0-9]{1,9}))-([0-9]{1,10})");
    private static final int TAGGED_INTEGER_SIZE = 3;
    private static final int EXAMPLES = 8;

    private final Definitions definitions;

    AttributeText(Definitions definitions) {
        this.definitions = definitions;
    }

    /** Reads it with the built-in dictionary. A complaint continues the name of the setting or flag. */
    public static Parsed<RadiusAttribute> parse(String text) {
        return AttributeDictionary.builtIn().parse(List.of(text)).map(attributes -> attributes.get(0));
    }

    List<RadiusAttribute> read(List<String> lines) throws MalformedException {
        AttributeEncoder encoder = new AttributeEncoder(definitions);
        List<AttributeEncoder.Pair> pairs = new ArrayList<>();
        for (String line : lines) {
            Matcher pair = PAIR.matcher(line);
            if (!pair.matches()) {
                throw new MalformedException("must be written Name = value");
            }
            AttributeDefinition attribute = attribute(pair.group(1));
            encoder.requireSendable(attribute);
            int tag = tag(attribute, pair.group(2));
            try {
                String text = pair.group(3) != null ? pair.group(3) : pair.group(4);
                pairs.add(new AttributeEncoder.Pair(attribute, value(attribute, tag, text)));
            } catch (MalformedException needed) {
                throw new MalformedException("must give " + attribute.name() + " " + needed.problem());
            }
        }
        return encoder.encode(pairs);
    }

    private AttributeDefinition attribute(String name) throws MalformedException {
        return numbered(name)
                .map(AttributeDefinition::raw)
                .or(() -> definitions.attribute(name))
                .orElseThrow(() -> new MalformedException("names " + name
                        + ", which the dictionary lacks. Check its spelling, load its vendor's file with --dictionary,"
                        + " or write Attribute-TYPE or Vendor-ID-TYPE"));
    }

    private Optional<Oid> numbered(String name) {
        Matcher numbered = NUMBERED.matcher(name);
        if (!numbered.matches()) {
            return Optional.empty();
        }
        long type = Long.parseLong(numbered.group(2));
        Oid oid = Oid.standard(type);
        if (numbered.group(1) != null) {
            long vendor = Long.parseLong(numbered.group(1));
            oid = Oid.vendor(vendor).child(definitions.framingOfVendor(vendor), type);
        }
        return type <= oid.framing().maxNumber() ? Optional.of(oid) : Optional.empty();
    }

    private static int tag(AttributeDefinition attribute, @Nullable String digits) throws MalformedException {
        int tag = digits == null ? 0 : Integer.parseInt(digits);
        if (tag > 0 && !attribute.has(Flag.HAS_TAG)) {
            throw new MalformedException("gives " + attribute.name() + " a tag, and no dictionary marks it has_tag");
        }
        if (tag > AttributeDecoder.MAX_TAG) {
            throw new MalformedException(
                    "must give " + attribute.name() + " a tag from 0 to " + AttributeDecoder.MAX_TAG);
        }
        return tag;
    }

    /** The complaint says what is needed. */
    private Octets value(AttributeDefinition attribute, int tag, String text) throws MalformedException {
        if (attribute.type().isNumber()) {
            return number(attribute, tag, text);
        }
        if (definitions.value(attribute, text).isPresent()) {
            throw new MalformedException("its value itself: a VALUE names a number, and this is not one");
        }
        Octets value = attribute.type().parse(text);
        // RFC 2868 section 3.3: a string needs no tag, unless its first byte would be taken for one.
        boolean isTagged =
                attribute.has(Flag.HAS_TAG) && !value.isEmpty() && (tag > 0 || value.u8(0) <= AttributeDecoder.MAX_TAG);
        return isTagged ? Octets.concat(Octets.of(tag), value) : value;
    }

    private Octets number(AttributeDefinition attribute, int tag, String text) throws MalformedException {
        Optional<Definitions.Value> named = definitions.value(attribute, text);
        String number = named.map(value -> value.number().toString()).orElse(text);
        if (DataType.number(text).isPresent() && !DataType.number(text).equals(DataType.number(number))) {
            throw new MalformedException(
                    "this number as 0x and hex, because " + text + " is also the name of its value " + number);
        }
        try {
            return attribute.has(Flag.HAS_TAG)
                    ? Octets.concat(Octets.of(tag), DataType.integer(number, TAGGED_INTEGER_SIZE, false))
                    : attribute.type().parse(number);
        } catch (MalformedException needed) {
            throw new MalformedException(needed.problem() + examples(attribute));
        }
    }

    private String examples(AttributeDefinition attribute) {
        List<Definitions.Value> values = definitions.values(attribute);
        return values.isEmpty()
                ? ""
                : ", or one of its named values" + (values.size() > EXAMPLES ? ", such as " : ": ")
                        + values.stream()
                                .limit(EXAMPLES)
                                .map(Definitions.Value::name)
                                .collect(Collectors.joining(", "));
    }
}
