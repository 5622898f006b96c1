package dev.quintet.service.config;

import dev.quintet.core.bytes.Octets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/** The spelling of keys. */
public final class Keys {
    private static final Pattern ROOTS =
            Pattern.compile("(quintet|spring|logging|management|server)([._\\[].*)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern ELEMENT = Pattern.compile("\\[([^\\]]*)]|([^.\\[]+)");
    private static final Pattern PLAIN = Pattern.compile("\\w[\\w-]*");
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^a-z0-9]");
    private static final int MAX_PRINTED = 120;

    private Keys() {}

    /** Two spellings of one key give equal names. */
    public static ConfigurationPropertyName name(String key) {
        return ConfigurationPropertyName.adapt(key, '.');
    }

    /** The key of a record's component. */
    public static String dashed(String javaName) {
        return javaName.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    }

    /** Spring drops a name's spaces and accents unless it is in brackets. */
    public static String child(String parent, String element) {
        if (!PLAIN.matcher(element).matches()) {
            return parent + "[" + element + "]";
        }
        return parent.isEmpty() ? element : parent + "." + element;
    }

    /** The same key, written so that the binder drops none of its characters. */
    static String whole(String key) {
        String result = "";
        for (Matcher element = ELEMENT.matcher(key); element.find(); ) {
            result = element.group(2) == null ? result + element.group() : child(result, element.group());
        }
        return result;
    }

    /** Whether a key or a variable is in Quintet's or Spring's part of the names. */
    static boolean hasKnownRoot(String key) {
        return ROOTS.matcher(key).matches();
    }

    /** A form in which a key and its environment variable compare equal. */
    static String letters(String key) {
        return NOT_A_LETTER.matcher(key.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    static String variable(String key) {
        return key.replace("]", "").replaceAll("[.\\[-]", "_").toUpperCase(Locale.ROOT);
    }

    /**
     * The key as an error may quote it. In YAML without a space after the colon, the key includes the value, which may
     * be a secret.
     */
    static String printable(String key) {
        String start = key.replaceFirst("(?s)([:=]).*", "$1...");
        return Octets.utf8(start.substring(0, Math.min(start.length(), MAX_PRINTED)))
                .printable();
    }
}
