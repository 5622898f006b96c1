package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.crypto.Aes;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a field of {@link Credentials} is written. Behind the text, every value is a byte string. */
enum FieldSyntax {
    NAME,
    KEY,
    NUMBER,
    CONSTANTS,
    ROTATIONS,
    TRIPLETS,
    QUINTETS;

    private static final Pattern SEPARATOR = Pattern.compile("[,;\\s]+");
    private static final Pattern SMALL_NUMBER = Pattern.compile("[0-9]{1,3}");

    /** The complaint lacks its subject, which is the field's name. */
    Parsed<Octets> parse(String text) {
        return switch (this) {
            case NAME -> Algorithm.parse(text).map(algorithm -> Octets.of(algorithm.code()));
            case KEY -> Octets.parseHex(text);
            case NUMBER -> number(text, 0xff);
            case CONSTANTS -> five(text, "c1 to c5, of 32 hex digits each", hex -> Octets.parseHex(hex, Aes.BLOCK));
            case ROTATIONS ->
                five(text, "r1 to r5, each from 0 to 127", bits -> number(bits, MilenageConstants.MAX_ROTATION));
            case TRIPLETS -> Parsed.by(() -> VectorLists.TRIPLETS.parse(text));
            case QUINTETS -> Parsed.by(() -> VectorLists.QUINTETS.parse(text));
        };
    }

    /** Whether {@link #parse} could have made a stored value. Keys and vectors are checked where they are used. */
    boolean admits(Octets value) {
        return switch (this) {
            case NAME, NUMBER -> value.size() == 1;
            case CONSTANTS -> value.size() == MilenageConstants.COUNT * Aes.BLOCK;
            case ROTATIONS ->
                value.size() == MilenageConstants.COUNT
                        && IntStream.range(0, value.size())
                                .allMatch(i -> value.u8(i) <= MilenageConstants.MAX_ROTATION);
            case KEY, TRIPLETS, QUINTETS -> !value.isEmpty();
        };
    }

    /** For a value that {@link #parse} made. */
    String format(Octets value) {
        return Parsed.by(() -> switch (this) {
                    case NAME -> Algorithm.withCode(value.u8(0)).orElseThrow().toString();
                    case KEY -> value.hex();
                    case NUMBER, ROTATIONS -> join(value.split(1), number -> Long.toString(number.toNumber()));
                    case CONSTANTS -> join(value.split(Aes.BLOCK), Octets::hex);
                    case TRIPLETS -> VectorLists.TRIPLETS.format(value);
                    case QUINTETS -> VectorLists.QUINTETS.format(value);
                })
                .orThrow(IllegalArgumentException::new);
    }

    static List<String> entries(String list) {
        return SEPARATOR.splitAsStream(list).filter(entry -> !entry.isEmpty()).toList();
    }

    private static Parsed<Octets> number(String text, int max) {
        return SMALL_NUMBER.matcher(text).matches() && Integer.parseInt(text) <= max
                ? Parsed.ok(Octets.of(Integer.parseInt(text)))
                : Parsed.malformed("must be a whole number, " + max + " at most");
    }

    private static Parsed<Octets> five(String text, String form, Function<String, Parsed<Octets>> parser) {
        List<String> entries = entries(text);
        List<Octets> values = entries.stream()
                .flatMap(entry -> parser.apply(entry).toOptional().stream())
                .toList();
        return entries.size() == MilenageConstants.COUNT && values.size() == entries.size()
                ? Parsed.ok(Octets.concat(values))
                : Parsed.malformed("must be " + form + ", with commas between");
    }

    private static String join(List<Octets> values, Function<Octets, String> format) {
        return values.stream().map(format).collect(Collectors.joining(","));
    }
}
