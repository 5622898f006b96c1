package dev.quintet.service.config;

import java.util.Locale;
import java.util.regex.Pattern;

/** Which values are secret. */
public final class Secrets {
    private static final String MASK = "********";
    private static final Pattern SECRET_KEY = Pattern.compile(".*(secret|password|token)|quintetmaster(previous)?key");
    private static final Pattern IN_AUTHORITY = Pattern.compile("(?s)(//[^/:@]*:)(?![0-9]+[/,][^@]*\\?).*@");
    private static final Pattern IN_PARAMETER =
            Pattern.compile("(?is)((?:password|secret|token)[\\w:]*\\s*=\\s*).*?(?=&\\w+=|\\z)");

    private Secrets() {}

    static boolean isSecret(String key) {
        return SECRET_KEY.matcher(Keys.letters(key)).matches();
    }

    /** The value as it may be shown: without a secret, a private key, or a password inside a URL or an attribute. */
    public static String masked(String key, String value) {
        boolean holdsPrivateKey =
                value.contains("PRIVATE KEY") || value.toLowerCase(Locale.ROOT).startsWith("base64:");
        if (!value.isEmpty() && (isSecret(key) || holdsPrivateKey)) {
            return MASK;
        }
        // Parameters go first, since a password among them may hold an @.
        String rest = IN_PARAMETER.matcher(value).replaceAll("$1" + MASK);
        return IN_AUTHORITY.matcher(rest).replaceAll("$1" + MASK + "@");
    }
}
