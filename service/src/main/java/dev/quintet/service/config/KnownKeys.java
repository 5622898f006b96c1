package dev.quintet.service.config;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;

/** Says which setting a key fills, or else which one it is closest to. */
final class KnownKeys {
    private static final Pattern INDEX = Pattern.compile("(?<=\\[)[0-9]{1,9}(?=])");
    private static final Pattern VARIABLE_INDEX = Pattern.compile("(?<=_)[0-9]{1,9}(?=_|$)");
    private static final int MAX_COMPARED = 200;

    private final List<BinderProbe.Root> ours;
    private final Map<String, Optional<BindTarget>> answers = new HashMap<>();

    KnownKeys(List<Class<? extends Record>> settings) {
        ours = settings.stream()
                .map(type -> new BinderProbe.Root("quintet", ResolvableType.forClass(type)))
                .toList();
    }

    Optional<BindTarget> ofKey(String key) {
        return slot(Keys.whole(key), false);
    }

    /**
     * A variable's name cannot hold the capitals and dashes of an entry's name.
     *
     * @param entries those that flags and files have named, and whose spelling the variable takes
     */
    Optional<BindTarget> ofVariable(String variable, Collection<String> entries) {
        String name = variable.toUpperCase(Locale.ROOT);
        for (String entry : entries) {
            for (String start : List.of(Keys.variable(entry) + "_", Keys.variable(entry.replace("-", "")) + "_")) {
                if (name.startsWith(start)) {
                    String map = Keys.name(entry).getParent().toString();
                    Optional<BindTarget> member =
                            slot(Keys.variable(map) + "_X_" + name.substring(start.length()), true);
                    if (member.isPresent()) {
                        return ofKey(entry + member.get().key().substring(map.length() + ".x".length()));
                    }
                }
            }
        }
        return slot(name, true);
    }

    /** Replaces list indexes with 0 before probing, because Spring's binder only reads a list that starts at 0. */
    private Optional<BindTarget> slot(String key, boolean isVariable) {
        Matcher indexes = (isVariable ? VARIABLE_INDEX : INDEX).matcher(key);
        List<String> numbers = indexes.results().map(MatchResult::group).toList();
        String first = indexes.replaceAll("0");
        return answers.computeIfAbsent(
                        (isVariable ? "$" : "") + first, unused -> ask(new BinderProbe(first, isVariable), key))
                .map(slot -> new BindTarget(
                        renumbered(slot.key(), numbers),
                        slot.type(),
                        slot.shape(),
                        slot.list().map(list -> renumbered(list, numbers)),
                        slot.entry().map(entry -> renumbered(entry, numbers))));
    }

    private Optional<BindTarget> ask(BinderProbe probe, String key) {
        return Keys.letters(key).startsWith("quintet")
                ? probe.slotIn(ours)
                : probe.slotIn(SpringKeys.usualRoots(key)).or(() -> probe.slotIn(SpringKeys.roots(key)));
    }

    private static String renumbered(String key, List<String> numbers) {
        Iterator<String> next = numbers.iterator();
        return INDEX.matcher(key).replaceAll(index -> next.hasNext() ? next.next() : "0");
    }

    /** The real key that takes the fewest edits to reach. A forgotten "quintet." counts as one. */
    String nearest(SettingValue given) {
        String key = given.isVariable() ? given.key().toUpperCase(Locale.ROOT) : Keys.whole(given.key());
        Matcher indexes = (given.isVariable() ? VARIABLE_INDEX : INDEX).matcher(key);
        List<String> numbers = indexes.results().map(MatchResult::group).toList();
        BinderProbe probe = new BinderProbe(indexes.replaceAll("0"), given.isVariable());
        ask(probe, key);
        List<String> candidates = new ArrayList<>();
        ours.forEach(root -> leaves(root.prefix(), root.type(), candidates));
        probe.tried().stream()
                .filter(name -> ofKey(name)
                        .filter(slot -> slot.shape() == BindTarget.Shape.VALUE && !name.endsWith("]"))
                        .isPresent())
                .forEach(candidates::add);
        String letters = Keys.letters(indexes.replaceAll(""));
        String typed = letters.substring(0, Math.min(letters.length(), MAX_COMPARED));
        Stream<String> spring = typed.startsWith("quintet") ? Stream.of() : SpringKeys.all();
        String best = Stream.concat(candidates.stream(), spring)
                .map(candidate -> Map.entry(candidate, Keys.letters(candidate.replace("[0]", ""))))
                .map(real -> Map.entry(
                        real.getKey(),
                        Math.min(edits(typed, real.getValue()), 1 + edits("quintet" + typed, real.getValue()))))
                .min(Comparator.comparingInt(Map.Entry::getValue))
                .orElseThrow()
                .getKey();
        return renumbered(best, numbers);
    }

    private static void leaves(String key, ResolvableType type, List<String> keys) {
        Class<?> plain = type.toClass();
        if (plain.isRecord()) {
            for (RecordComponent member : plain.getRecordComponents()) {
                leaves(
                        key + "." + Keys.dashed(member.getName()),
                        ResolvableType.forType(member.getGenericType()),
                        keys);
            }
        } else if (plain == Map.class) {
            leaves(key + ".NAME", type.getGeneric(1), keys);
        } else if (plain == List.class && type.getGeneric(0).toClass().isRecord()) {
            leaves(key + "[0]", type.getGeneric(0), keys);
        } else {
            keys.add(key);
        }
    }

    /** Levenshtein's distance. */
    static int edits(String from, String to) {
        int[] row = new int[to.length() + 1];
        for (int column = 0; column < row.length; column++) {
            row[column] = column;
        }
        for (int line = 0; line < from.length(); line++) {
            int diagonal = row[0]++;
            for (int column = 1; column < row.length; column++) {
                int replaced = diagonal + (from.charAt(line) == to.charAt(column - 1) ? 0 : 1);
                diagonal = row[column];
                row[column] = Math.min(replaced, 1 + Math.min(diagonal, row[column - 1]));
            }
        }
        return row[to.length()];
    }
}
