package dev.quintet.hlr.keyfile;

import dev.quintet.core.sim.Imsi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recognises the layouts without a header by the shapes of a row's cells. One cell may be empty or damaged, so that such a
 * row is recognised, and then refused for its own fault. An empty cell never moves the others.
 */
final class FixedLayouts {
    private static final Pattern NUMBER = Pattern.compile("[0-9][0-9.,ef+]{5,}");
    private static final Pattern KEY = Pattern.compile("\\p{XDigit}{20,}|[0-9.,]+e\\+[0-9]+");
    private static final Pattern CODE = Pattern.compile("[0-9]{1,3}([.,]0+)?");
    private static final Pattern ANYTHING = Pattern.compile("(?s).*");
    private static final Map<String, Pattern> SHAPES = Map.ofEntries(
            Map.entry("imsi", NUMBER),
            Map.entry("iccid", NUMBER),
            Map.entry("mcc", CODE),
            Map.entry("mnc", CODE),
            Map.entry("k", KEY),
            Map.entry("opc", KEY),
            Map.entry("opValue", Pattern.compile(KEY + "|0+")),
            Map.entry("algorithm", Pattern.compile("mil|xor")),
            Map.entry("opType", Pattern.compile("opc?")),
            Map.entry("amf", Pattern.compile("\\p{XDigit}{1,4}([.,]0+)?")),
            Map.entry("sqn", Pattern.compile("[0-9a-f.,+]{1,16}")),
            // Any text but 32 hex digits, which would be a key in the wrong column.
            Map.entry("smsp", Pattern.compile("(?!\\p{XDigit}{32}$).*")));

    private static final Set<String> KEYS = Set.of("k", "opc", "opValue");

    private record Candidate(Layout layout, int misfits) {}

    private FixedLayouts() {}

    /** The layouts that fit best, each of another format. */
    static List<Layout> fitting(Row row, ReadOptions options) {
        List<Candidate> candidates = Stream.concat(
                        Stream.of(Format.values())
                                .filter(format -> !format.order().isEmpty())
                                .flatMap(format -> best(format, row).stream()),
                        triplets(row).stream().map(layout -> new Candidate(layout, 0)))
                .filter(candidate -> options.allows(candidate.layout()))
                .toList();
        int fewest = candidates.stream().mapToInt(Candidate::misfits).min().orElse(0);
        List<Layout> best = candidates.stream()
                .filter(candidate -> candidate.misfits() == fewest)
                .map(Candidate::layout)
                .toList();
        List<Layout> wideEnough = best.stream()
                .filter(layout -> row.filled().stream().allMatch(at -> at < layout.width()))
                .toList();
        return fewest == 0 && !wideEnough.isEmpty() ? wideEnough : best;
    }

    /** The name in the first column is optional. Empty columns may stand before the table, and between its IMSI and keys. */
    private static Optional<Candidate> best(Format format, Row row) {
        List<String> order = format.order();
        int first = row.filled().get(0);
        List<List<String>> placements = new ArrayList<>();
        placements.add(after(first, order));
        if (order.get(0).equals("label")) {
            placements.add(first == 0 ? order.subList(1, order.size()) : after(first - 1, order));
        }
        Stream<Candidate> asTheyStand = placements.stream()
                .map(names -> candidate(format, names, row))
                .filter(candidate -> candidate.misfits() <= 1);
        Stream<Candidate> aroundGaps =
                Stream.of(candidate(format, aroundGaps(order, row), row)).filter(candidate -> candidate.misfits() == 0);
        return Stream.concat(asTheyStand, aroundGaps).min(Comparator.comparingInt(Candidate::misfits));
    }

    private static List<String> after(int blanks, List<String> order) {
        return Stream.concat(Collections.nCopies(blanks, Layout.BLANK.ours()).stream(), order.stream())
                .toList();
    }

    /**
     * Skips empty columns up to the last key, since a key is recognised by its length. An AMF or SQN is not, so later
     * empty cells keep their column.
     */
    private static List<String> aroundGaps(List<String> order, Row row) {
        int lastKey = IntStream.range(0, order.size())
                .filter(at -> KEYS.contains(order.get(at)))
                .max()
                .orElseThrow();
        List<String> names = new ArrayList<>();
        for (int at = 0; at < order.size(); at++) {
            while (at <= lastKey && names.size() < row.cells().size() && !row.has(names.size())) {
                names.add(Layout.BLANK.ours());
            }
            names.add(order.get(at));
        }
        return names;
    }

    private static Candidate candidate(Format format, List<String> names, Row row) {
        int misfits = (int) IntStream.range(0, names.size())
                .filter(at -> !SHAPES.getOrDefault(names.get(at), ANYTHING)
                        .matcher(value(row, at))
                        .matches())
                .count();
        // srsRAN's columns after the QCI are not read, however many there are.
        int width = format == Format.SRSRAN ? Limits.COLUMNS : names.size();
        return new Candidate(Layout.ordered(format, Layout.Kind.POSITION, names, List.of(), width), misfits);
    }

    /** The three parts of a triplet differ in length, so their order does not matter. */
    private static Optional<Layout> triplets(Row row) {
        List<Integer> filled = row.filled();
        IntPredicate isImsi =
                at -> NUMBER.matcher(CellValues.withoutRealm(value(row, at))).matches();
        int imsi = filled.stream()
                .filter(at -> value(row, at).length() == Imsi.MAX_DIGITS && isImsi.test(at))
                .findFirst()
                .orElse(filled.get(0));
        List<Integer> bySize = filled.stream()
                .filter(at -> at != imsi)
                .sorted(Comparator.comparingInt(at -> value(row, at).length()))
                .toList();
        if (bySize.size() != 3
                || !isImsi.test(imsi)
                || bySize.stream()
                                .filter(at -> KEY.matcher(value(row, at)).matches())
                                .count()
                        != 1
                || value(row, bySize.get(0)).length() <= 4) {
            return Optional.empty();
        }
        List<String> names = new ArrayList<>(Collections.nCopies(filled.get(3) + 1, Layout.BLANK.ours()));
        names.set(imsi, "imsi");
        names.set(bySize.get(0), "sres");
        names.set(bySize.get(1), "kc");
        names.set(bySize.get(2), "rand");
        return Optional.of(Layout.ordered(Format.TRIPLETS, Layout.Kind.POSITION, names, List.of(), names.size()));
    }

    private static String value(Row row, int at) {
        return Cells.hex(row.cell(at)).toLowerCase(Locale.ROOT);
    }
}
