package dev.quintet.core.table;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The words behind a directive, read from left to right. */
public final class Arguments {
    private static final Pattern WORD = Pattern.compile("(\"[^\"]*\"|\\S)+");

    private final Deque<String> words = new ArrayDeque<>();
    private final Map<String, Octets> names;

    Arguments(String text, Map<String, Octets> names) {
        WORD.matcher(text).results().map(MatchResult::group).forEach(words::add);
        this.names = names;
    }

    public boolean hasMore() {
        return !words.isEmpty();
    }

    public String word() {
        if (words.isEmpty()) {
            throw new IllegalArgumentException("an argument is missing");
        }
        return words.remove();
    }

    public int number() {
        return Integer.parseInt(word());
    }

    public EapMethod method() {
        return choice(EapMethod.class);
    }

    /** A constant in either letter case, with hyphens or underscores. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        return Enum.valueOf(type, word().toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public <E extends Enum<E>> List<E> choices(Class<E> type) {
        List<E> chosen = new ArrayList<>();
        while (hasMore()) {
            chosen.add(choice(type));
        }
        return chosen;
    }

    /** One word as bytes: lower-case hex, a defined name or quoted text, and then perhaps {@code *COUNT}. */
    public Octets value() {
        return valueOf(word());
    }

    /** All remaining words as bytes. */
    public Octets bytes() {
        Octets all = Octets.EMPTY;
        while (hasMore()) {
            all = Octets.concat(all, value());
        }
        return all;
    }

    private Octets valueOf(String word) {
        if (word.matches(".+\\*\\d+")) {
            int star = word.lastIndexOf('*');
            int count = Integer.parseInt(word.substring(star + 1));
            return Octets.concat(Collections.nCopies(count, valueOf(word.substring(0, star))));
        }
        if (word.matches("\"[^\"]*\"")) {
            return Octets.utf8(word.substring(1, word.length() - 1));
        }
        if (word.matches("([0-9a-f]{2})+")) {
            return Octets.fromHex(word);
        }
        if (!names.containsKey(word)) {
            throw new IllegalArgumentException(word + " is not hex, quoted text or a defined name");
        }
        return names.get(word);
    }
}
