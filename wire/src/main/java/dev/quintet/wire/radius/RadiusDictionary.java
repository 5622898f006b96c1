package dev.quintet.wire.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.net.EventLoops;
import org.tinyradius.core.attribute.AttributeTemplate;
import org.tinyradius.core.dictionary.DefaultDictionary;
import org.tinyradius.core.dictionary.Dictionary;

/** Attribute names and values for people, from TinyRadius's dictionary and attribute model. */
public final class RadiusDictionary {
    private static final Dictionary DICTIONARY = DefaultDictionary.INSTANCE;
    private static final int STANDARD = -1;

    private RadiusDictionary() {}

    public static String name(int type) {
        return DICTIONARY
                .getAttributeTemplate(type)
                .map(AttributeTemplate::getName)
                .orElseGet(() -> "Attribute-" + type);
    }

    /** Such as {@code Service-Type = Framed-User}. Encrypted values and vendors' values, which may be keys, are left out. */
    public static String describe(RadiusAttribute attribute) {
        Octets value = attribute.value();
        if (attribute.type() == RadiusAttribute.VENDOR_SPECIFIC && value.size() > 4) {
            return MppeKeys.name(value)
                    .orElseGet(() -> "Vendor-Specific " + value.slice(0, 4).toNumber() + "." + value.u8(4));
        }
        boolean encrypted = DICTIONARY
                .getAttributeTemplate(attribute.type())
                .filter(AttributeTemplate::encryptEnabled)
                .isPresent();
        return name(attribute.type()) + (encrypted ? "" : " = " + interpret(attribute));
    }

    private static String interpret(RadiusAttribute attribute) {
        try {
            return Octets.utf8(DICTIONARY
                            .createAttribute(STANDARD, attribute.type(), EventLoops.buffer(attribute.encode()))
                            .getValueString())
                    .printable();
        } catch (IllegalArgumentException | IndexOutOfBoundsException unfitForItsType) {
            return "0x" + attribute.value();
        }
    }
}
