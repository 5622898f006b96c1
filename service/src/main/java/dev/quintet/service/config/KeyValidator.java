package dev.quintet.service.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/**
 * Accepts or refuses each given key. An unknown key in a flag or a file is an error. A variable or a system property
 * may belong to another program, so it is ignored unless it names a setting that users may change.
 */
final class KeyValidator {
    /** An accepted key, in its canonical spelling. */
    record AcceptedKey(SettingValue given, BindTarget slot) {}

    private static final int MAX_PROBLEMS = 20;
    private static final int SLIP = 2;
    /** Kubernetes gives each pod such variables for every Service, so for one named quintet-hlr too. */
    private static final Pattern SERVICE_LINK = Pattern.compile(
            "\\w+_(SERVICE_(HOST|PORT(_\\w+)?)=.*|PORT_[0-9]+_(TCP|UDP|SCTP)(_[A-Z]+)?=.*|PORT=(tcp|udp|sctp)://.*)");

    private final KnownKeys known;
    private final Map<String, Object> defaults;
    private final List<List<SettingValue>> layers;
    private final Set<String> placeholders;
    private final boolean hasOwnLogConfig;
    private final Set<String> entries = new LinkedHashSet<>();
    final List<String> problems = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    KeyValidator(KnownKeys known, Map<String, Object> defaults, List<List<SettingValue>> layers) {
        this.known = known;
        this.defaults = defaults;
        this.layers = layers;
        List<SettingValue> all = layers.stream().flatMap(List::stream).toList();
        Pattern placeholder = Pattern.compile("\\$\\{([^:}]+)");
        placeholders = all.stream()
                .flatMap(given -> placeholder.matcher(given.value()).results())
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
        hasOwnLogConfig =
                all.stream().anyMatch(given -> Keys.letters(given.key()).equals("loggingconfig"));
        all.stream()
                .filter(given -> !given.isVariable() && Keys.hasKnownRoot(given.key()))
                .forEach(given ->
                        known.ofKey(given.key()).flatMap(BindTarget::entry).ifPresent(entries::add));
    }

    /** The accepted keys of each layer, highest precedence first. */
    List<List<AcceptedKey>> taken() {
        return layers.stream().map(this::screen).toList();
    }

    private List<AcceptedKey> screen(List<SettingValue> layer) {
        List<AcceptedKey> taken = new ArrayList<>();
        Map<ConfigurationPropertyName, SettingValue> seen = new HashMap<>();
        for (SettingValue given : layer) {
            if (problems.size() >= MAX_PROBLEMS) {
                break;
            }
            slot(given).filter(slot -> isFree(given, slot) && fits(given, slot)).ifPresent(slot -> {
                SettingValue earlier = seen.putIfAbsent(Keys.name(slot.key()), given);
                if (earlier == null) {
                    taken.add(new AcceptedKey(given.with(slot.key(), given.value()), slot));
                } else if (!earlier.value().equals(given.value())) {
                    problems.add(given.complaint("is given twice: also by " + place(earlier)));
                }
            });
        }
        taken.forEach(item -> checkItem(item.given(), seen));
        return taken;
    }

    private Optional<BindTarget> slot(SettingValue given) {
        Origin.Kind kind = given.origin().kind();
        if (kind == Origin.Kind.SYSTEM_PROPERTY) {
            Optional<String> fixed = FixedKeys.reasonOfSystemProperty(given.key());
            if (fixed.isPresent()) {
                ignore(given, fixed.get());
                return Optional.empty();
            }
        }
        boolean mayBeForeign = given.origin().isInherited() || kind == Origin.Kind.VALUE_FILE;
        if ((mayBeForeign && !Keys.hasKnownRoot(given.key()))
                || SERVICE_LINK.matcher(given.key() + "=" + given.value()).matches()) {
            return Optional.empty();
        }
        Optional<BindTarget> slot =
                given.isVariable() ? known.ofVariable(given.key(), entries) : known.ofKey(given.key());
        boolean isEmptySection = slot.isEmpty() && given.value().isEmpty() && SpringKeys.isSection(given.key());
        if (slot.isEmpty() && !isEmptySection && !placeholders.contains(given.key())) {
            unknown(given);
        }
        return slot;
    }

    private void unknown(SettingValue given) {
        String letters = Keys.letters(given.key());
        boolean isOurs = letters.startsWith("quintet");
        if (!given.origin().isInherited() || (isOurs && (!given.isVariable() || isInSection(given.key())))) {
            String nearest = known.nearest(given);
            problems.add(
                    given.complaint("is unknown. The nearest is " + spelt(given, nearest) + advice(given, nearest)));
        } else if (isOurs || letters.startsWith("springdatasource")) {
            String nearest = known.nearest(given);
            if (!isOurs || KnownKeys.edits(letters, Keys.letters(nearest)) <= SLIP) {
                ignore(given, "it is unknown. The nearest is " + spelt(given, nearest));
            }
        }
    }

    /** Other programs name variables QUINTET_* too, so only those inside one of our sections count as ours. */
    private boolean isInSection(String variable) {
        String[] words = variable.toLowerCase(Locale.ROOT).split("[_.]", 3);
        return words.length == 3
                && known.ofKey(words[0] + "." + words[1])
                        .filter(slot -> slot.shape() == BindTarget.Shape.SECTION)
                        .isPresent();
    }

    private static String spelt(SettingValue given, String key) {
        return given.isVariable() ? Keys.variable(key) : key;
    }

    private static String advice(SettingValue given, String nearest) {
        if (given.key().startsWith(nearest + "[")) {
            return ", which takes one value and no list";
        }
        if (given.key().matches(".*:[^\\]]*")) {
            return ". A colon needs a space after it";
        }
        return nearest.contains("[") && !given.key().contains("[") && !given.isVariable()
                ? ". In YAML, each item of a list begins with a dash"
                : "";
    }

    private boolean isFree(SettingValue given, BindTarget slot) {
        Optional<String> fixed = FixedKeys.reason(slot.key(), hasOwnLogConfig);
        boolean changesNothing =
                given.value().equals(FixedKeys.LIBRARY_DEFAULTS.getOrDefault(slot.key(), defaults.get(slot.key())));
        if (fixed.isPresent() && !changesNothing) {
            if (given.origin().isInherited()) {
                ignore(given, fixed.get());
            } else {
                problems.add(given.complaint("cannot be changed: " + fixed.get()));
            }
        }
        return fixed.isEmpty();
    }

    /**
     * Rejects a single value for a whole section. Spring would otherwise bind QUINTET_API, the commands' URL, as
     * quintet.api.token.
     */
    private boolean fits(SettingValue given, BindTarget slot) {
        boolean isEmpty = given.value().isEmpty();
        if (slot.shape() == BindTarget.Shape.VALUE || (slot.shape() == BindTarget.Shape.LIST_OF_SECTIONS && isEmpty)) {
            return true;
        }
        boolean isItem = slot.list().isPresent() || slot.entry().equals(Optional.of(slot.key()));
        if (isEmpty && isItem) {
            problems.add(given.complaint("is empty. Indent its keys below it, or remove it"));
        } else if (!isEmpty && (!given.isVariable() || isInSection(given.key()))) {
            problems.add(given.complaint(
                    slot.shape() == BindTarget.Shape.SECTION
                            ? "is a section, and takes keys rather than a value. In YAML, a colon needs a space after it"
                            : "is a list, whose items take keys rather than a value"));
        }
        return false;
    }

    /** The binder reads a list from one value, or else item by item until one is missing. */
    private void checkItem(SettingValue given, Map<ConfigurationPropertyName, SettingValue> layer) {
        ConfigurationPropertyName name = Keys.name(given.key());
        for (ConfigurationPropertyName above = name.getParent(); !above.isEmpty(); above = above.getParent()) {
            SettingValue whole = layer.get(above);
            if (whole != null && name.isNumericIndex(above.getNumberOfElements())) {
                problems.add(given.complaint("belongs to a list that is also given whole, by " + place(whole)));
            }
        }
    }

    private static String place(SettingValue given) {
        return given.origin().kind() == Origin.Kind.FILE
                ? "line " + given.origin().line()
                : "the " + given.origin();
    }

    private void ignore(SettingValue given, String why) {
        String what = given.key().equals(given.origin().name()) ? "" : Keys.printable(given.key()) + " in ";
        warnings.add("Ignoring " + what + "the " + given.origin() + ": " + why + ".");
    }
}
