package dev.quintet.card.storage;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Credentials;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** A card's non-volatile memory: named text entries. A write is durable when it returns. */
public final class CardMemory {
    private final SortedMap<String, String> entries;
    private final Consumer<SortedMap<String, String>> persist;

    CardMemory(Map<String, String> entries, Consumer<SortedMap<String, String>> persist) {
        this.entries = new TreeMap<>(entries);
        this.persist = persist;
    }

    /** Memory that ends with the process. */
    public static CardMemory inProcess(CardProfile profile) {
        return new CardMemory(profile.entries(), unused -> {});
    }

    public <T> T read(String name, Function<String, Parsed<T>> parser) throws MalformedException {
        return find(name, parser).orElseThrow(() -> new MalformedException("the entry " + name + " is missing"));
    }

    public <T> Optional<T> find(String name, Function<String, Parsed<T>> parser) throws MalformedException {
        String text = entries.get(name);
        return text == null
                ? Optional.empty()
                : Optional.of(parser.apply(text)
                        .orThrow(problem -> new MalformedException("the entry " + name + " " + problem)));
    }

    public Credentials readCredentials() throws MalformedException {
        Map<CredentialField, String> fields = new EnumMap<>(CredentialField.class);
        for (CredentialField field : CredentialField.values()) {
            fields.put(field, entries.getOrDefault(Entry.of(field), ""));
        }
        return Credentials.parse(fields, Entry::of).orThrow(problem -> new MalformedException("the entry " + problem));
    }

    public Secret readSecret(String name, int size) throws MalformedException {
        return new Secret(read(name, text -> Octets.parseHex(text, size)));
    }

    public int readNumber(String name, int min, int max) throws MalformedException {
        return read(
                name,
                text -> text.matches("[0-9]{1,9}") && Integer.parseInt(text) >= min && Integer.parseInt(text) <= max
                        ? Parsed.ok(Integer.parseInt(text))
                        : Parsed.malformed("must be a number from " + min + " to " + max));
    }

    /** Writes all of the changes or none. An empty value removes its entry. */
    public void write(Map<String, String> changes) {
        SortedMap<String, String> next = new TreeMap<>(entries);
        next.putAll(changes);
        next.values().removeIf(String::isEmpty);
        if (!next.equals(entries)) {
            persist.accept(next);
            entries.clear();
            entries.putAll(next);
        }
    }
}
