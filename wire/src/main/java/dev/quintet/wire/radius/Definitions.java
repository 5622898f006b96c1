package dev.quintet.wire.radius;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.wire.radius.AttributeDefinition.Flag;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A dictionary's tables, which change only while it loads. Names match in any case. A number may have several names, of
 * which the last is shown. A name has one number, though a file may change a built-in one.
 */
final class Definitions {
    /** {@code place} is its file and line, or null if it is built in. */
    record Vendor(
            String name, long id, Framing framing, @Nullable String place) {}

    record Value(String name, BigInteger number, @Nullable String place) {}

    /** {@code attribute} is its name, or its {@link Oid} for the entry that its other names share. */
    private record ValueKey<K>(Object attribute, K key) {}

    private final Map<String, Vendor> vendorsByName = new HashMap<>();
    private final Map<Long, Vendor> vendorsById = new HashMap<>();
    private final Map<String, AttributeDefinition> byName = new HashMap<>();
    private final Map<Oid, AttributeDefinition> byOid = new HashMap<>();
    private final Map<Oid, AttributeDefinition> containers = new HashMap<>();
    private final Map<ValueKey<String>, Value> valuesByName = new LinkedHashMap<>();
    private final Map<ValueKey<BigInteger>, Value> valuesByNumber = new HashMap<>();

    // These only grow, so that a later definition cannot unmask an attribute.
    private final Set<Oid> encrypted = new HashSet<>();
    private final Set<Oid> secret = new HashSet<>();
    private final Set<Oid> holdingSecrets = new HashSet<>();

    Definitions copy() {
        Definitions copy = new Definitions();
        copy.vendorsByName.putAll(vendorsByName);
        copy.vendorsById.putAll(vendorsById);
        copy.byName.putAll(byName);
        copy.byOid.putAll(byOid);
        copy.containers.putAll(containers);
        copy.valuesByName.putAll(valuesByName);
        copy.valuesByNumber.putAll(valuesByNumber);
        copy.encrypted.addAll(encrypted);
        copy.secret.addAll(secret);
        copy.holdingSecrets.addAll(holdingSecrets);
        return copy;
    }

    void add(Vendor vendor) throws MalformedException {
        Vendor earlier = vendorsByName.put(fold(vendor.name()), vendor);
        if (earlier != null && earlier.id() != vendor.id()) {
            requireBuiltIn("the vendor " + vendor.name(), earlier.place());
        }
        vendorsById.put(vendor.id(), vendor);
    }

    void add(AttributeDefinition attribute) throws MalformedException {
        String name = fold(attribute.name());
        AttributeDefinition earlier = byName.put(name, attribute);
        if (earlier != null && !earlier.oid().equals(attribute.oid())) {
            requireBuiltIn(attribute.name(), earlier.place());
            byOid.remove(earlier.oid(), earlier);
            valuesByName.keySet().removeIf(key -> key.attribute().equals(name));
            valuesByNumber.keySet().removeIf(key -> key.attribute().equals(name));
        }
        byOid.put(attribute.oid(), attribute);
        if (attribute.type().members().isPresent()) {
            containers.put(attribute.oid(), attribute);
        }
        if (attribute.has(Flag.ENCRYPTED)) {
            encrypted.add(attribute.oid());
        }
        if (attribute.has(Flag.ENCRYPTED) || attribute.has(Flag.SECRET)) {
            secret.add(attribute.oid());
            holdingSecrets.addAll(attribute.oid().path());
        }
    }

    void add(AttributeDefinition attribute, Value value) throws MalformedException {
        String name = fold(attribute.name());
        Value earlier = valuesByName.put(new ValueKey<>(name, fold(value.name())), value);
        if (earlier != null && !earlier.number().equals(value.number())) {
            requireBuiltIn("this value of " + attribute.name(), earlier.place());
            valuesByNumber.remove(new ValueKey<>(name, earlier.number()), earlier);
        }
        valuesByNumber.put(new ValueKey<>(name, value.number()), value);
        valuesByName.put(new ValueKey<>(attribute.oid(), fold(value.name())), value);
        valuesByNumber.put(new ValueKey<>(attribute.oid(), value.number()), value);
    }

    Optional<Vendor> vendor(String name) {
        return Optional.ofNullable(vendorsByName.get(fold(name)));
    }

    Framing framingOfVendor(long id) {
        Vendor vendor = vendorsById.get(id);
        return vendor == null ? Framing.STANDARD : vendor.framing();
    }

    Optional<AttributeDefinition> attribute(String name) {
        return Optional.ofNullable(byName.get(fold(name)));
    }

    AttributeDefinition attribute(Oid oid) {
        AttributeDefinition known = byOid.get(oid);
        return known == null ? AttributeDefinition.raw(oid) : known;
    }

    /** The last attribute with this number that holds others, whatever else has taken the number since. */
    Optional<AttributeDefinition> container(Oid oid) {
        return Optional.ofNullable(containers.get(oid));
    }

    Optional<Value> value(AttributeDefinition attribute, String name) {
        return find(valuesByName, attribute, fold(name));
    }

    Optional<Value> value(AttributeDefinition attribute, BigInteger number) {
        return find(valuesByNumber, attribute, number);
    }

    /** Slow, for complaints. */
    List<Value> values(AttributeDefinition attribute) {
        String name = fold(attribute.name());
        return valuesByName.entrySet().stream()
                .filter(entry -> entry.getKey().attribute().equals(name))
                .map(Map.Entry::getValue)
                .toList();
    }

    boolean isEncrypted(Oid oid) {
        return encrypted.contains(oid);
    }

    boolean isSecret(Oid oid) {
        return secret.contains(oid);
    }

    /** Whether it is secret, or may have a member that is. */
    boolean holdsSecrets(Oid oid) {
        return holdingSecrets.contains(oid);
    }

    /** As in FreeRADIUS, an integer also has the values of the other names of its number. */
    private static <K> Optional<Value> find(Map<ValueKey<K>, Value> values, AttributeDefinition attribute, K key) {
        Value own = values.get(new ValueKey<>(fold(attribute.name()), key));
        return Optional.ofNullable(
                own == null && attribute.type().isNumber() ? values.get(new ValueKey<>(attribute.oid(), key)) : own);
    }

    private static void requireBuiltIn(String what, @Nullable String earlierPlace) throws MalformedException {
        if (earlierPlace != null) {
            throw new MalformedException(
                    what + " has another number in " + earlierPlace + ". Rename one, or load only one of the files");
        }
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
