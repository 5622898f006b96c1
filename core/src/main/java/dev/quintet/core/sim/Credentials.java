package dev.quintet.core.sim;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A subscriber's secrets and the algorithms that use them, for an HLR and a card alike. A complaint names the field
 * and never repeats a value. Two descriptions that mean the same, such as one with OP and one with OPc, are equal.
 */
public final class Credentials {
    /** Room for the longest list of fixed vectors. */
    public static final int MAX_FIELD_LENGTH = 50_000;

    private final Map<CredentialField, Octets> values;
    private final Algorithm algorithm;
    private final Optional<AkaAlgorithm> aka;
    private final Optional<GsmAlgorithm> ownGsm;
    private final FixedVectors fixed;
    private final Optional<Secret> givenOp;

    /** {@code ownGsm} is a 2G function that does not come from {@code aka}. */
    Credentials(
            Map<CredentialField, Octets> values,
            Algorithm algorithm,
            Optional<AkaAlgorithm> aka,
            Optional<GsmAlgorithm> ownGsm,
            FixedVectors fixed,
            Optional<Secret> givenOp) {
        this.values = values;
        this.algorithm = algorithm;
        this.aka = aka;
        this.ownGsm = ownGsm;
        this.fixed = fixed;
        this.givenOp = givenOp;
    }

    public static Credentials of(Milenage milenage) {
        return valid(Map.of(
                CredentialField.K, milenage.k().reveal(),
                CredentialField.OPC, milenage.opc().reveal(),
                CredentialField.CONSTANTS, milenage.constants().c().reveal(),
                CredentialField.ROTATIONS, milenage.constants().r().reveal(),
                CredentialField.RES_LENGTH, Octets.of(milenage.resSize()),
                CredentialField.SRES_DERIVATION, Octets.of(milenage.sresDerivation())));
    }

    /** From fields under any name that {@link CredentialField#named} knows. A blank value counts as absent. */
    public static Parsed<Credentials> parse(Map<String, String> fields) {
        return Parsed.by(() -> parse(resolve(fields), CredentialField::key).orThrow());
    }

    /** {@code naming} is what a complaint calls a field: its flag, say, or its column. */
    public static Parsed<Credentials> parse(
            Map<CredentialField, String> fields, Function<CredentialField, String> naming) {
        return Parsed.by(() -> {
            Map<CredentialField, Octets> values = new EnumMap<>(CredentialField.class);
            for (Map.Entry<CredentialField, String> entry : fields.entrySet()) {
                CredentialField field = entry.getKey();
                String text = entry.getValue().strip();
                if (!text.isEmpty()) {
                    Parsed<Octets> value = text.length() > MAX_FIELD_LENGTH
                            ? Parsed.malformed("must be " + MAX_FIELD_LENGTH + " characters at most")
                            : field.syntax().parse(text);
                    values.put(field, value.orThrow(why -> new MalformedException(naming.apply(field) + " " + why)));
                }
            }
            return CredentialRules.apply(values, naming);
        });
    }

    /** The reverse of {@link #encode} and {@link #encodeAsGiven}. */
    public static Parsed<Credentials> decode(Secret stored) {
        return Parsed.by(() -> CredentialRules.apply(CredentialCodec.decode(stored), CredentialField::key));
    }

    /** A versioned form to seal and store: 37 bytes for plain Milenage. */
    public Secret encode() {
        return CredentialCodec.encode(values);
    }

    /** Like {@link #encode}, but with OP in place of OPc if that was given, so that {@link #givenOp} outlasts storage. */
    public Secret encodeAsGiven() {
        Map<CredentialField, Octets> given = new EnumMap<>(values);
        givenOp.ifPresent(op -> {
            given.remove(CredentialField.OPC);
            given.put(CredentialField.OP, op.reveal());
        });
        return CredentialCodec.encode(given);
    }

    /** The value that OPc was derived from, if it was. It may be an OPc itself, and OPc cannot be turned back into it. */
    public Optional<Secret> givenOp() {
        return givenOp;
    }

    /**
     * These credentials with some fields changed; a blank value removes one. Another algorithm starts afresh. OPc
     * depends on its key, and TOPc on the Keccak iterations too, so a change to those needs OP or OPc again.
     */
    public Parsed<Credentials> with(Map<String, String> changes) {
        return Parsed.by(() -> {
            Map<CredentialField, String> changed = resolve(changes);
            Map<CredentialField, String> merged = resolve(fields());
            String named = changed.getOrDefault(CredentialField.ALGORITHM, "");
            if (named.isBlank()) {
                changed.remove(CredentialField.ALGORITHM);
            } else if (!Algorithm.parse(named.strip()).equals(Parsed.ok(algorithm))) {
                merged.clear();
            }
            if (outdatesOpc(changed, CredentialField.K, CredentialField.OP)) {
                merged.remove(CredentialField.OPC);
            }
            if (outdatesOpc(changed, CredentialField.WLAN_K, CredentialField.WLAN_OP)) {
                merged.remove(CredentialField.WLAN_OPC);
            }
            merged.putAll(changed);
            if (givenOp.isPresent()
                    && !changed.containsKey(CredentialField.OPC)
                    && merged.remove(CredentialField.OPC) != null) {
                merged.put(CredentialField.OP, givenOp.get().reveal().hex());
            }
            return parse(merged, CredentialField::key).orThrow();
        });
    }

    /** The algorithm and every field that is not at its default, keys included, in a fixed order. */
    public Map<String, String> fields() {
        return format(field -> true);
    }

    /** Those of {@link #fields} that are no secret. */
    public Map<String, String> publicFields() {
        return format(field -> !field.isSecret());
    }

    public Algorithm algorithm() {
        return algorithm;
    }

    /** The 3G functions. COMP128 and fixed vectors have none. */
    public Optional<AkaAlgorithm> aka() {
        return aka;
    }

    /** Whether it uses sequence numbers, and has no WLAN key with numbers of its own. */
    public boolean hasSingleCounter() {
        return aka.isPresent() && wlan().isEmpty();
    }

    /** The 2G function. Only fixed vectors have none. */
    public Optional<GsmAlgorithm> gsm() {
        return ownGsm.or(this::aka);
    }

    /** Empty lists, unless the algorithm is {@link Algorithm#FIXED}. */
    public FixedVectors fixed() {
        return fixed;
    }

    /** Whether EAP-AKA is possible, by computed or by fixed quintets. Triplets are always there. */
    public boolean hasQuintets() {
        return aka.isPresent() || !fixed.quintets().isEmpty();
    }

    /** A card's answer to a 2G challenge. Empty only for a RAND that is not among the fixed vectors. */
    public Optional<Triplet> triplet(Rand rand) {
        return gsm().map(function -> function.triplet(rand)).or(() -> fixed.answer(rand));
    }

    /** The triplet with the RAND of one of this subscriber's quintets, from the quintet's own output if possible. */
    public Optional<Triplet> triplet(Quintet own) {
        if (ownGsm.isPresent()) {
            return Optional.of(ownGsm.get().triplet(own.rand()));
        }
        return aka.isPresent() ? Optional.of(aka.get().triplet(own)) : fixed.triplet(own.rand());
    }

    /** An HLR's triplets: fresh ones, or as many fixed ones as there are, up to {@code count}. */
    public List<Triplet> triplets(int count, Randomness randomness) {
        return gsm().map(function -> Stream.generate(() -> function.triplet(Rand.fresh(randomness)))
                        .limit(count)
                        .toList())
                .orElseGet(() -> fixed.pickTriplets(count, randomness));
    }

    /** The WLAN application's, if its key is independent: the same algorithm and settings, and no separate 2G key. */
    public Optional<Credentials> wlan() {
        if (!values.containsKey(CredentialField.WLAN_K)) {
            return Optional.empty();
        }
        Map<CredentialField, Octets> wlan = new EnumMap<>(CredentialField.class);
        values.forEach((field, value) -> {
            switch (field) {
                case K, OPC, GSM_ALGORITHM, GSM_K -> {}
                case WLAN_K -> wlan.put(CredentialField.K, value);
                case WLAN_OPC -> wlan.put(CredentialField.OPC, value);
                default -> wlan.put(field, value);
            }
        });
        return Optional.of(valid(wlan));
    }

    private boolean outdatesOpc(Map<CredentialField, String> changed, CredentialField key, CredentialField op) {
        String iterations = changed.get(CredentialField.KECCAK_ITERATIONS);
        boolean otherIterations = iterations != null
                && aka.orElse(null) instanceof Tuak tuak
                && !(iterations.isBlank() ? "1" : iterations.strip())
                        .equals(Integer.toString(tuak.functions().iterations()));
        return changed.containsKey(key) || !changed.getOrDefault(op, "").isBlank() || otherIterations;
    }

    private static Credentials valid(Map<CredentialField, Octets> values) {
        return Parsed.by(() -> CredentialRules.apply(values, CredentialField::key))
                .orThrow(IllegalArgumentException::new);
    }

    private static Map<CredentialField, String> resolve(Map<String, String> fields) throws MalformedException {
        Map<CredentialField, String> resolved = new EnumMap<>(CredentialField.class);
        for (Map.Entry<String, String> entry : fields.entrySet()) {
            CredentialField field = CredentialField.named(entry.getKey())
                    .orElseThrow(() -> new MalformedException("a field is none of "
                            + Stream.of(CredentialField.values())
                                    .map(CredentialField::key)
                                    .collect(Collectors.joining(", "))));
            if (resolved.put(field, entry.getValue()) != null) {
                throw new MalformedException(field.key() + " is given under two names");
            }
        }
        return resolved;
    }

    private Map<String, String> format(Predicate<CredentialField> wanted) {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put(CredentialField.ALGORITHM.key(), algorithm.toString());
        values.forEach((field, value) -> {
            if (wanted.test(field)) {
                fields.put(field.key(), field.syntax().format(value));
            }
        });
        return Collections.unmodifiableMap(fields);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Credentials that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return "Credentials" + publicFields();
    }
}
