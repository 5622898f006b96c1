package dev.quintet.service.config;

/** One value that a user gave. */
public record SettingValue(String key, String value, Origin origin) {
    public static SettingValue flag(String flag, String key, String value) {
        return new SettingValue(key, value, new Origin(Origin.Kind.FLAG, flag));
    }

    /** Whether {@code key} is a variable's name, such as {@code QUINTET_HTTP_PORT}. */
    boolean isVariable() {
        return origin.kind() == Origin.Kind.VARIABLE && key.equals(origin.name());
    }

    SettingValue with(String newKey, String newValue) {
        return new SettingValue(newKey, newValue, origin);
    }

    String complaint(String problem) {
        return "The setting " + Keys.printable(key) + " " + problem + "." + origin.reference();
    }

    @Override
    public String toString() {
        return key + " from " + origin;
    }
}
