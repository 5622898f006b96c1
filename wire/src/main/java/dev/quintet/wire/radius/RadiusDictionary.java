package dev.quintet.wire.radius;

import dev.quintet.core.message.Dissection;

/** Attribute names and values for people, from the built-in dictionary. {@link AttributeDictionary} takes a user's too. */
public final class RadiusDictionary {
    private RadiusDictionary() {}

    public static String name(int type) {
        return AttributeDictionary.builtIn().name(type);
    }

    /** Such as {@code Service-Type = Framed-User}. A secret value is left out. */
    public static String describe(RadiusAttribute attribute) {
        return AttributeDictionary.builtIn().describe(attribute);
    }

    /** The attribute, or the first of its members. */
    public static Dissection.Field field(RadiusAttribute attribute) {
        return AttributeDictionary.builtIn().fields(attribute).get(0);
    }
}
