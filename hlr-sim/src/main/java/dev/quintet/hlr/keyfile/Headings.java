package dev.quintet.hlr.keyfile;

import dev.quintet.core.sim.CredentialField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Maps the names of columns and fields to Quintet's, whether they are a known source's or Quintet's own. */
final class Headings {
    private static final Pattern DECORATION = Pattern.compile("\\([^()]*\\)|[^a-z0-9]");
    private static final Pattern TELLING_BRACKETS =
            Pattern.compile("\\((enc|encrypted)\\)|(?<=amf ?)\\((dec)[a-z.]*\\)");
    private static final Pattern ENCRYPTED = Pattern.compile("(?:e|enc|encrypted)(ki|opc)|(ki?|opc)(?:enc|encrypted)");
    private static final Pattern WORD_BREAK = Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])");
    private static final Pattern OPERATOR_KEY = Pattern.compile("(t?opc?|operator)(key|value|code|hex)");
    private static final Map<String, CredentialField> ALIASES = Map.of(
            "key",
            CredentialField.K,
            "auth",
            CredentialField.ALGORITHM,
            "algo",
            CredentialField.ALGORITHM,
            "algoid3g",
            CredentialField.ALGORITHM,
            "simalgo",
            CredentialField.ALGORITHM,
            "authalgo",
            CredentialField.ALGORITHM,
            "authalgorithm",
            CredentialField.ALGORITHM,
            "reslen",
            CredentialField.RES_LENGTH);

    /** The columns of srsRAN, pySim and card vendors that are not read, and hold no key. */
    private static final Pattern KNOWN_UNREAD =
            Pattern.compile("(qci|ipalloc|(pin|puk|adm)[0-9]*|acc|mcc|mnc|(note|comment|remark)s?)?");

    private static final Pattern OTHER_CARD_DATA = Pattern.compile("ki[cdk][0-9]*|smsp");

    private static final Set<String> PROSE = Set.of("and", "of", "for", "the", "with", "&");

    /** The last part of every name that a source reads or is marked by. */
    private static final Set<String> SOURCE_WORDS = Stream.of(Format.values())
            .flatMap(format -> Stream.concat(format.names().stream().map(Format.Name::theirs), format.markWords()))
            .map(name -> plain(name.substring(name.lastIndexOf('.') + 1)))
            .collect(Collectors.toSet());

    private Headings() {}

    /** In lower case, with only letters and digits, and without brackets that only explain. */
    static String plain(String heading) {
        String lower = heading.toLowerCase(Locale.ROOT);
        if (lower.indexOf('(') >= 0) {
            lower = TELLING_BRACKETS.matcher(lower.replace("op(c)", "op/opc")).replaceAll("$1$2");
        }
        return DECORATION.matcher(lower).replaceAll("");
    }

    /**
     * The layout that these names give, whether or not it has an IMSI and keys.
     *
     * @param container the table, section or list that they are in
     * @param otherwise the format if no source's marks are there
     */
    static Layout layout(Layout.Kind kind, String container, List<String> headings, Format otherwise) {
        List<String> plain = headings.stream().map(Headings::plain).toList();
        Optional<Format> source = Stream.of(Format.values())
                .filter(format -> format.isMarkedBy(container, plain))
                .findFirst();
        List<Format.Name> names = plain.stream().map(name -> ours(name, plain)).toList();
        Layout own = Layout.of(otherwise, kind, names, headings, headings.size());
        // A header that has an IMSI and keys under our own names is read as ours, unless it matches a source with
        // decimal SQNs.
        if (kind == Layout.Kind.HEADER && own.has(Column.IMSI) && own.hasKeys()) {
            source = source.filter(format -> format.sqnBase() == 10);
        }
        if (source.isPresent()) {
            Format format = source.get();
            names = plain.stream()
                    .map(name -> theirs(format, name)
                            .orElseGet(() -> kind == Layout.Kind.HEADER ? ours(name, plain) : Layout.UNREAD))
                    .toList();
        }
        Layout layout = Layout.of(source.orElse(otherwise), kind, names, headings, headings.size());
        boolean triplets = !layout.has(CredentialField.K)
                && Stream.of(Column.RAND, Column.SRES, Column.KC).allMatch(layout::has);
        return triplets ? Layout.of(Format.TRIPLETS, kind, names, headings, headings.size()) : layout;
    }

    /** Our name for a heading, if it has one. */
    static Optional<String> ourName(String plain) {
        Matcher encrypted = ENCRYPTED.matcher(plain);
        Optional<CredentialField> field = encrypted.matches()
                ? CredentialField.named(Objects.requireNonNullElse(encrypted.group(1), encrypted.group(2)))
                : CredentialField.named(plain).or(() -> Optional.ofNullable(ALIASES.get(plain)));
        return field.map(CredentialField::key)
                .or(() -> Column.named(plain).filter(Column::isHeading).map(Column::key));
    }

    /** Like {@link #ourName}, but it also tries each word of a heading such as "auth_key". */
    static Optional<String> likelyName(String heading) {
        Stream<String> words = heading.strip().contains(" ") ? Stream.empty() : WORD_BREAK.splitAsStream(heading);
        return ourName(plain(heading))
                .or(() -> words.map(Headings::plain)
                        .filter(Set.of("imsi", "k", "ki", "key", "op", "opc", "amf", "sqn")::contains)
                        .findFirst()
                        .flatMap(Headings::ourName));
    }

    static boolean holdsNoKey(String heading) {
        return !heading.isBlank() && KNOWN_UNREAD.matcher(plain(heading)).matches();
    }

    static boolean saysEncrypted(Format.Name name) {
        return ENCRYPTED.matcher(name.theirs()).matches();
    }

    /** Whether a field of this name could be part of a subscriber. A document's other fields are not kept. */
    static boolean mayMatter(String name) {
        String plain = plain(name);
        return SOURCE_WORDS.contains(plain)
                || ourName(plain).isPresent()
                || hintsAt(name).isPresent()
                || hintsAtOperatorKey(name);
    }

    static boolean namesImsi(String name) {
        return Set.of("imsi", "supi", "ueid").contains(plain(name));
    }

    /** What a heading such as "last_sqn" is likely to hold. To ignore it would store a default in its place. */
    static Optional<Column> hintsAt(String heading) {
        return WORD_BREAK
                .splitAsStream(heading)
                .flatMap(word -> switch (word.toLowerCase(Locale.ROOT)) {
                    case "sqn" -> Stream.of(Column.SQN);
                    case "amf" -> Stream.of(Column.AMF);
                    default -> Stream.empty();
                })
                .findFirst();
    }

    /** Whether a heading such as "opc_key" is likely to hold OP or OPc. */
    static boolean hintsAtOperatorKey(String heading) {
        return OPERATOR_KEY.matcher(plain(heading)).matches()
                || WORD_BREAK
                        .splitAsStream(heading)
                        .map(Headings::plain)
                        .anyMatch(Set.of("op", "opc", "topc")::contains);
    }

    /** Whether every heading is one of Quintet's own, as in its export, so that the table follows its conventions. */
    static boolean areOurs(List<String> headings) {
        return headings.stream()
                .map(Headings::plain)
                .allMatch(name -> KNOWN_UNREAD.matcher(name).matches()
                        || OTHER_CARD_DATA.matcher(name).matches()
                        || (ourName(name).isPresent() && !name.equals("algoid3g")));
    }

    /** How many of a row's cells are names of an IMSI or a credential. */
    static long countKnown(Row row) {
        return row.cells().stream()
                .filter(cell -> namesImsi(cell)
                        || ourName(plain(cell))
                                .filter(name -> !name.equals(Column.LABEL.key()))
                                .isPresent())
                .count();
    }

    /** A title such as "IMSI and Ki of the lab's cards" is no header, though its words could be headings. */
    static boolean isProse(Row row) {
        List<String> words =
                row.cells().stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
        return words.stream().anyMatch(PROSE::contains)
                || (countKnown(row) < 3 && words.stream().anyMatch(Set.of("list", "file", "export")::contains));
    }

    private static Optional<Format.Name> theirs(Format source, String plain) {
        return source.names().stream().filter(name -> name.matches(plain)).findFirst();
    }

    private static Format.Name ours(String plain, List<String> all) {
        return plain.equals("name") && all.contains("label")
                ? Layout.UNREAD
                : ourName(plain).map(ours -> new Format.Name(plain, ours)).orElse(Layout.UNREAD);
    }
}
