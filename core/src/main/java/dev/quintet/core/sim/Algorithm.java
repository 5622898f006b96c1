package dev.quintet.core.sim;

import dev.quintet.core.bytes.Parsed;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The kinds of SIM algorithm, by the names that users give them. */
public enum Algorithm {
    MILENAGE(1),
    TUAK(2),
    XOR(3),
    COMP128V1(4),
    COMP128V2(5),
    COMP128V3(6),
    FIXED(7);

    private static final List<Algorithm> ALL = List.of(values());

    private static final Pattern COMP128 = Pattern.compile("^comp128[-_ ]?v?");

    private final int code;

    Algorithm(int code) {
        this.code = code;
    }

    /** Takes any case, and the spellings {@code COMP128-1} and {@code comp128_v1}. */
    public static Parsed<Algorithm> parse(String text) {
        String name = COMP128.matcher(text.toLowerCase(Locale.ROOT)).replaceFirst("comp128v");
        return ALL.stream()
                .filter(algorithm -> algorithm.toString().equals(name))
                .findFirst()
                .map(Parsed::ok)
                .orElseGet(() -> Parsed.malformed("must be one of "
                        + ALL.stream().map(Algorithm::toString).collect(Collectors.joining(", "))));
    }

    static Optional<Algorithm> withCode(int code) {
        return ALL.stream().filter(algorithm -> algorithm.code == code).findFirst();
    }

    /** What stored credentials call it, so it never changes. */
    int code() {
        return code;
    }

    /** Whether OP or OPc goes with K. */
    public boolean hasOperatorKey() {
        return this == MILENAGE || this == TUAK;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
