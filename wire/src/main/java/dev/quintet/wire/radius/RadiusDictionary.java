package dev.quintet.wire.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.message.Dissection;
import dev.quintet.wire.net.EventLoops;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.tinyradius.core.attribute.AttributeTemplate;
import org.tinyradius.core.dictionary.Dictionary;
import org.tinyradius.core.dictionary.parser.DictionaryParser;
import org.tinyradius.core.dictionary.parser.ResourceParser;
import org.tinyradius.core.dictionary.parser.resolver.ClasspathResourceResolver;

/** Attribute names and values for people, from TinyRadius's dictionary and attribute model. */
public final class RadiusDictionary {
    static final Dictionary DICTIONARY = load();
    static final int STANDARD = -1;
    private static final int CHAP_PASSWORD = 3;

    /** A vendor's id, then its type and length. */
    static final int VENDOR_HEADER = 6;

    private RadiusDictionary() {}

    public static String name(int type) {
        return DICTIONARY
                .getAttributeTemplate(type)
                .map(AttributeTemplate::getName)
                .orElseGet(() -> "Attribute-" + type);
    }

    /** Such as {@code Service-Type = Framed-User}. A secret value is left out. */
    public static String describe(RadiusAttribute attribute) {
        Dissection.Field field = field(attribute);
        return field.name() + (field.value().equals(Dissection.MASKED) ? "" : " = " + field.value());
    }

    public static Dissection.Field field(RadiusAttribute attribute) {
        Octets value = attribute.value();
        boolean secret = openBytes(attribute) < value.size();
        if (attribute.type() != RadiusAttribute.VENDOR_SPECIFIC || value.size() < VENDOR_HEADER) {
            return new Dissection.Field(
                    name(attribute.type()), secret ? Dissection.MASKED : interpret(STANDARD, attribute.encode()));
        }
        int vendor = (int) value.slice(0, 4).toNumber();
        String name = MppeKeys.name(value)
                .or(() -> DICTIONARY.getAttributeTemplate(vendor, value.u8(4)).map(AttributeTemplate::getName))
                .orElseGet(() -> "Vendor-" + Integer.toUnsignedString(vendor) + "-" + value.u8(4));
        return new Dissection.Field(name, secret ? Dissection.MASKED : interpret(vendor, value.from(4)));
    }

    /** How much of a value may be shown. Microsoft's attributes are keys and password hashes. */
    static int openBytes(RadiusAttribute attribute) {
        int size = attribute.value().size();
        if (attribute.type() == RadiusAttribute.VENDOR_SPECIFIC
                && attribute.value().startsWith(MppeKeys.VENDOR)) {
            return Math.min(size, VENDOR_HEADER);
        }
        boolean secret = attribute.type() == RadiusAttribute.MESSAGE_AUTHENTICATOR
                || attribute.type() == CHAP_PASSWORD
                || DICTIONARY
                        .getAttributeTemplate(attribute.type())
                        .filter(AttributeTemplate::encryptEnabled)
                        .isPresent();
        return secret ? 0 : size;
    }

    private static Dictionary load() {
        try {
            return new ResourceParser(
                            DictionaryParser.newClasspathParser()
                                    .parseDictionary("org/tinyradius/core/dictionary/default_dictionary"),
                            ClasspathResourceResolver.INSTANCE)
                    .parseDictionary("dev/quintet/wire/radius/dictionary");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String interpret(int vendor, Octets framed) {
        try {
            return Octets.utf8(DICTIONARY
                            .createAttribute(vendor, framed.u8(0), EventLoops.buffer(framed))
                            .getValueString())
                    .printable();
        } catch (IllegalArgumentException | IndexOutOfBoundsException unfitForItsType) {
            return "0x" + framed.from(2);
        }
    }
}
