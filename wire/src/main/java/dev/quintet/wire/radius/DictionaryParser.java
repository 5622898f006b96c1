package dev.quintet.wire.radius;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.wire.radius.AttributeDefinition.Flag;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The lines of one file in the format of FreeRADIUS 3's dictionary(5). TinyRadius 1.5.12's parser cannot serve: it throws
 * on dotted numbers and on values of 2^31 and more, and has no TLVs or extended attributes.
 */
final class DictionaryParser {
    static final String NAME = "[\\w./-]{1,128}";
    private static final Pattern NAME_PATTERN = Pattern.compile(NAME);
    private static final Pattern VALUE_NAME = Pattern.compile("\\P{C}{1,128}");
    private static final Pattern FORMAT = Pattern.compile("format=([124]),([012])|format=1,1,c");
    private static final Pattern SIZED_OCTETS = Pattern.compile("(?i)octets\\[([1-9][0-9]{0,2})]");
    private static final long MAX_NUMBER = 0xffff_ffffL;
    private static final int MAX_NESTING = 8;

    record ValueLine(String attribute, String name, BigInteger number) {}

    /** What a block's numbers are relative to. {@code parent} is null outside all blocks. */
    private record Scope(
            String name,
            @Nullable Oid parent,
            Framing framing,
            @Nullable Oid tlv) {
        static final Scope TOP = new Scope("", null, Framing.STANDARD, null);

        static Scope of(Definitions.Vendor vendor) {
            return new Scope(vendor.name(), Oid.vendor(vendor.id()), vendor.framing(), null);
        }

        static Scope inside(AttributeDefinition container) {
            boolean isOutermostTlv = container.tlv() == null && container.type() == DataType.TLV;
            return new Scope(
                    container.name(),
                    container.oid(),
                    container.type().members().orElseThrow(),
                    isOutermostTlv ? container.oid() : container.tlv());
        }
    }

    private final Definitions definitions;
    private final Deque<Scope> tlvBlocks = new ArrayDeque<>();

    /** As in FreeRADIUS, a block also ends with its file, or where the next vendor's begins. */
    private @Nullable Scope vendorBlock;

    DictionaryParser(Definitions definitions) {
        this.definitions = definitions;
    }

    static ValueLine value(List<String> words) throws MalformedException {
        requireWords(words, 4, 4, "VALUE ATTRIBUTE NAME NUMBER");
        if (!VALUE_NAME.matcher(words.get(2)).matches()) {
            throw new MalformedException("a value's name must be up to 128 printable characters");
        }
        return new ValueLine(
                name(words.get(1)),
                words.get(2),
                DataType.number(words.get(3))
                        .orElseThrow(() -> new MalformedException("a value's number must be decimal, or 0x and hex")));
    }

    /** Any line but VALUE and $INCLUDE. {@code place} is null if it is built in. */
    void define(List<String> words, @Nullable String place) throws MalformedException {
        switch (words.get(0).toUpperCase(Locale.ROOT)) {
            case "ATTRIBUTE" -> attribute(words, place);
            case "VENDOR" -> vendor(words, place);
            case "BEGIN-VENDOR" -> beginVendor(words);
            case "END-VENDOR" -> {
                requireEndOf(vendorBlock, "VENDOR", words);
                requireNoTlvBlock();
                vendorBlock = null;
            }
            case "BEGIN-TLV" -> {
                requireWords(words, 2, 2, "BEGIN-TLV NAME");
                tlvBlocks.push(Scope.inside(earlier(words.get(1), DataType.TLV)));
            }
            case "END-TLV" -> requireEndOf(tlvBlocks.poll(), "TLV", words);
            // The word is not repeated, because a file given by mistake may hold keys.
            default ->
                throw new MalformedException("a line of a FreeRADIUS 3 dictionary begins with ATTRIBUTE, VALUE, VENDOR,"
                        + " BEGIN-VENDOR, END-VENDOR, BEGIN-TLV, END-TLV, $INCLUDE or #");
        }
    }

    private void vendor(List<String> words, @Nullable String place) throws MalformedException {
        requireWords(words, 3, 4, "VENDOR NAME NUMBER, and perhaps format=T,L");
        Matcher format = FORMAT.matcher(words.size() == 4 ? words.get(3).toLowerCase(Locale.ROOT) : "format=1,1");
        if (!format.matches()) {
            throw new MalformedException("write format=T,L with T of 1, 2 or 4 and L of 0, 1 or 2, or format=1,1,c");
        }
        Framing framing = format.group(1) == null
                ? new Framing(1, 1, 1)
                : new Framing(Integer.parseInt(format.group(1)), Integer.parseInt(format.group(2)), 0);
        definitions.add(new Definitions.Vendor(
                name(words.get(1)), number(words.get(2), MAX_NUMBER, "a vendor's number"), framing, place));
    }

    private void beginVendor(List<String> words) throws MalformedException {
        String usage = "BEGIN-VENDOR NAME, and perhaps format=Extended-Vendor-Specific-N";
        requireWords(words, 2, 3, usage);
        requireNoTlvBlock();
        Definitions.Vendor vendor = definitions
                .vendor(name(words.get(1)))
                .orElseThrow(() -> new MalformedException("no VENDOR line before it defines " + words.get(1)));
        if (words.size() == 2) {
            vendorBlock = Scope.of(vendor);
        } else if (words.get(2).toLowerCase(Locale.ROOT).startsWith("format=")) {
            Oid evs = earlier(words.get(2).substring("format=".length()), DataType.EVS)
                    .oid();
            vendorBlock = new Scope(vendor.name(), evs.child(Framing.VENDOR_ID, vendor.id()), Framing.EXTENDED, null);
        } else {
            throw new MalformedException("write " + usage);
        }
    }

    private void attribute(List<String> words, @Nullable String place) throws MalformedException {
        requireWords(words, 4, 5, "ATTRIBUTE NAME NUMBER TYPE, and perhaps flags with commas between them");
        Scope scope = tlvBlocks.isEmpty() ? (vendorBlock == null ? Scope.TOP : vendorBlock) : tlvBlocks.element();
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        for (String flag : words.size() == 5 ? words.get(4).split(",", -1) : new String[0]) {
            switch (flag.toLowerCase(Locale.ROOT)) {
                case "has_tag", "has_tag=1" -> flags.add(Flag.HAS_TAG);
                case "encrypt=1", "encrypt=2", "encrypt=3" -> flags.add(Flag.ENCRYPTED);
                case "secret" -> flags.add(Flag.SECRET);
                case "virtual", "internal" -> flags.add(Flag.VIRTUAL);
                case "array", "concat", "encrypt=0" -> {} // One value is encoded as it is without them.
                default -> scope = Scope.of(vendorColumn(flag));
            }
        }
        String[] numbers = words.get(2).split("\\.", MAX_NESTING + 1);
        for (int i = 0; i < numbers.length - 1; i++) {
            Oid outer = oid(scope, numbers[i]);
            scope = Scope.inside(definitions
                    .container(outer)
                    .filter(container -> container.type() != DataType.VSA && container.type() != DataType.EVS)
                    .orElseThrow(() -> new MalformedException("the number is dotted, but no line before it defines "
                            + outer + " as a tlv or an extended attribute")));
        }
        Matcher sized = SIZED_OCTETS.matcher(words.get(3));
        int size = sized.matches() ? Integer.parseInt(sized.group(1)) : 0;
        DataType type = size > 0 ? DataType.OCTETS : type(words.get(3));
        definitions.add(new AttributeDefinition(
                name(words.get(1)), oid(scope, numbers[numbers.length - 1]), type, size, flags, scope.tlv(), place));
    }

    /** Old files name the vendor where the flags now are. */
    private Definitions.Vendor vendorColumn(String word) throws MalformedException {
        return definitions
                .vendor(word)
                .orElseThrow(() -> new MalformedException(quoted(word)
                        + " is neither a VENDOR defined before it, nor one of the flags has_tag, encrypt=1, 2 or 3,"
                        + " secret, array, concat and virtual"));
    }

    /** At the top, FreeRADIUS numbers its internal attributes from 256. */
    private static Oid oid(Scope scope, String number) throws MalformedException {
        long max = scope.parent() == null ? MAX_NUMBER : scope.framing().maxNumber();
        Oid oid = new Oid(scope.parent(), scope.framing(), number(number, max, "the attribute's number"));
        if (oid.path().size() > MAX_NESTING) {
            throw new MalformedException("attributes may be nested " + MAX_NESTING + " deep");
        }
        return oid;
    }

    private AttributeDefinition earlier(String name, DataType type) throws MalformedException {
        return definitions
                .attribute(name)
                .filter(attribute -> attribute.type() == type)
                .orElseThrow(() -> new MalformedException("no line before it defines " + quoted(name)
                        + " with the type " + type.name().toLowerCase(Locale.ROOT)));
    }

    private void requireNoTlvBlock() throws MalformedException {
        if (!tlvBlocks.isEmpty()) {
            throw new MalformedException("END-TLV " + tlvBlocks.element().name() + " must come first");
        }
    }

    private static void requireEndOf(@Nullable Scope open, String kind, List<String> words) throws MalformedException {
        if (open == null) {
            throw new MalformedException("END-" + kind + " has no BEGIN-" + kind);
        }
        if (words.size() != 2 || !words.get(1).equalsIgnoreCase(open.name())) {
            throw new MalformedException("write END-" + kind + " " + open.name());
        }
    }

    private static void requireWords(List<String> words, int min, int max, String usage) throws MalformedException {
        if (words.size() < min || words.size() > max) {
            throw new MalformedException("write " + usage);
        }
    }

    private static DataType type(String word) throws MalformedException {
        return DataType.of(word)
                .orElseThrow(() -> new MalformedException(
                        quoted(word) + " is not a type of FreeRADIUS 3, such as string, octets, integer or ipaddr"));
    }

    private static String name(String word) throws MalformedException {
        if (!NAME_PATTERN.matcher(word).matches()) {
            throw new MalformedException("a name must be up to 128 ASCII letters, digits and - _ . /");
        }
        return word;
    }

    private static long number(String word, long max, String what) throws MalformedException {
        return DataType.number(word)
                .filter(number -> number.signum() >= 0 && number.compareTo(BigInteger.valueOf(max)) <= 0)
                .orElseThrow(() -> new MalformedException(what + " must be from 0 to " + max + ", not " + quoted(word)))
                .longValue();
    }

    private static String quoted(String word) {
        return "'" + word.substring(0, Math.min(word.length(), 64)).replaceAll("\\P{Print}", "?") + "'";
    }
}
