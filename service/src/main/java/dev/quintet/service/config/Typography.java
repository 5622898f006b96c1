package dev.quintet.service.config;

import java.util.Optional;
import java.util.regex.Pattern;

/** Characters that word processors and web pages put into a file, and that look like the right ones. */
final class Typography {
    private static final String SPACE = "[\\u00a0\\u2007\\u202f]";
    private static final String QUOTE = "[\\u2018-\\u201f]";
    private static final String NO_BREAK_SPACE = "a no-break space. Type a plain space";
    private static final String CURLY_QUOTE = "a curly quote. Type a straight one";
    private static final Pattern ANY_SPACE = Pattern.compile(SPACE);
    private static final Pattern ANY_QUOTE = Pattern.compile(QUOTE);
    private static final Pattern AS_SYNTAX = Pattern.compile("(^|^-|:|,| )" + SPACE + "|" + SPACE + "$");
    private static final Pattern AS_QUOTES = Pattern.compile("^" + QUOTE + "|[\\u201c-\\u201f]$");
    private static final Pattern INVISIBLE = Pattern.compile("[\\u200b\\u2060\\ufeff]");
    private static final Pattern LONG_DASH = Pattern.compile("^\\s*[\\u2010-\\u2015\\u2212\\u2022]");

    private Typography() {}

    /** Describes a look-alike character that may have caused a syntax error on this line. */
    static Optional<String> inLine(String line) {
        if (line.startsWith("```")) {
            return Optional.of("a Markdown fence. Remove that line");
        }
        if (line.contains("\t")) {
            return Optional.of("a tab. Use spaces");
        }
        return find(line, ANY_SPACE, ANY_QUOTE);
    }

    /** Describes a look-alike character that would silently become part of a key, or of an unquoted value. */
    static Optional<String> inBareText(String text) {
        return find(text, AS_SYNTAX, AS_QUOTES);
    }

    private static Optional<String> find(String text, Pattern space, Pattern quote) {
        if (space.matcher(text).find()) {
            return Optional.of(NO_BREAK_SPACE);
        }
        if (quote.matcher(text).find()) {
            return Optional.of(CURLY_QUOTE);
        }
        if (INVISIBLE.matcher(text).find()) {
            return Optional.of("a zero-width space. Type the line again");
        }
        return LONG_DASH.matcher(text).find()
                ? Optional.of("a long dash or a bullet. Type a hyphen")
                : Optional.empty();
    }
}
