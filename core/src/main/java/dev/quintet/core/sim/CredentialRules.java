package dev.quintet.core.sim;

import static dev.quintet.core.sim.CredentialField.ALGORITHM;
import static dev.quintet.core.sim.CredentialField.CK_LENGTH;
import static dev.quintet.core.sim.CredentialField.CONSTANTS;
import static dev.quintet.core.sim.CredentialField.GSM_ALGORITHM;
import static dev.quintet.core.sim.CredentialField.GSM_K;
import static dev.quintet.core.sim.CredentialField.IK_LENGTH;
import static dev.quintet.core.sim.CredentialField.K;
import static dev.quintet.core.sim.CredentialField.KECCAK_ITERATIONS;
import static dev.quintet.core.sim.CredentialField.MAC_LENGTH;
import static dev.quintet.core.sim.CredentialField.OP;
import static dev.quintet.core.sim.CredentialField.OPC;
import static dev.quintet.core.sim.CredentialField.QUINTETS;
import static dev.quintet.core.sim.CredentialField.RES_LENGTH;
import static dev.quintet.core.sim.CredentialField.ROTATIONS;
import static dev.quintet.core.sim.CredentialField.SRES_DERIVATION;
import static dev.quintet.core.sim.CredentialField.TRIPLETS;
import static dev.quintet.core.sim.CredentialField.WLAN_K;
import static dev.quintet.core.sim.CredentialField.WLAN_OP;
import static dev.quintet.core.sim.CredentialField.WLAN_OPC;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Checks fields against their algorithm and builds its functions. What it keeps is canonical: OPc in place of OP, and
 * no field at its default.
 */
final class CredentialRules {
    private static final int KEY_SIZE = Milenage.KEY_SIZE;

    private final Map<CredentialField, Octets> unread = new EnumMap<>(CredentialField.class);
    private final Map<CredentialField, Octets> kept = new EnumMap<>(CredentialField.class);
    private final Function<CredentialField, String> naming;
    private final Algorithm algorithm;
    private final Optional<Secret> givenOp;

    private CredentialRules(Map<CredentialField, Octets> given, Function<CredentialField, String> naming)
            throws MalformedException {
        this.naming = naming;
        unread.putAll(given);
        givenOp = Optional.ofNullable(given.get(OP)).map(Secret::new);
        boolean vectorsOnly = !given.containsKey(K) && (given.containsKey(TRIPLETS) || given.containsKey(QUINTETS));
        algorithm = takeAlgorithm(ALGORITHM).orElse(vectorsOnly ? Algorithm.FIXED : Algorithm.MILENAGE);
        keep(ALGORITHM, Octets.of(algorithm.code()), Octets.of(Algorithm.MILENAGE.code()));
    }

    static Credentials apply(Map<CredentialField, Octets> given, Function<CredentialField, String> naming)
            throws MalformedException {
        CredentialRules rules = new CredentialRules(given, naming);
        Credentials credentials = rules.algorithm == Algorithm.FIXED ? rules.fixed() : rules.keyed();
        if (!rules.unread.isEmpty()) {
            throw rules.complaint(
                    rules.unread.keySet().iterator().next(), "does not go with the algorithm " + rules.algorithm);
        }
        return credentials;
    }

    private Credentials fixed() throws MalformedException {
        FixedVectors vectors = new FixedVectors(
                VectorLists.triplets(take(TRIPLETS, Octets.EMPTY)), VectorLists.quintets(take(QUINTETS, Octets.EMPTY)));
        if (vectors.triplets().isEmpty()) {
            throw complaint(TRIPLETS, "or " + naming.apply(QUINTETS) + " is missing");
        }
        return new Credentials(kept, algorithm, Optional.empty(), Optional.empty(), vectors, Optional.empty());
    }

    private Credentials keyed() throws MalformedException {
        Secret k = takeKey(K);
        Optional<AkaAlgorithm> aka = switch (algorithm) {
            case MILENAGE -> Optional.of(milenage(k));
            case TUAK -> Optional.of(tuak(k));
            case XOR ->
                Optional.of(new XorAlgorithm(
                        k, takeNumber(RES_LENGTH, Quintet.MIN_RES_SIZE, Quintet.MAX_RES_SIZE, Quintet.MAX_RES_SIZE)));
            default -> Optional.empty();
        };
        Optional<GsmAlgorithm> gsm = aka.isPresent() ? separateGsm(k) : Optional.of(gsm(algorithm, k));
        checkWlanKey();
        return new Credentials(kept, algorithm, aka, gsm, FixedVectors.NONE, givenOp);
    }

    private Milenage milenage(Secret k) throws MalformedException {
        return new Milenage(
                k,
                takeOpc(k, OP, OPC),
                new MilenageConstants(
                        new Secret(
                                take(CONSTANTS, MilenageConstants.STANDARD.c().reveal())),
                        new Secret(
                                take(ROTATIONS, MilenageConstants.STANDARD.r().reveal()))),
                takeNumber(RES_LENGTH, Quintet.MIN_RES_SIZE, Milenage.F2_SIZE, Milenage.F2_SIZE),
                takeNumber(SRES_DERIVATION, 1, 2, 1));
    }

    private Tuak tuak(Secret k) throws MalformedException {
        requireLength(MAC_LENGTH, Autn.MAC_SIZE, "AUTN and AUTS carry no other size of MAC");
        requireLength(CK_LENGTH, AkaKeys.SIZE, "EAP-AKA and EAP-AKA' take no other size of CK");
        requireLength(IK_LENGTH, AkaKeys.SIZE, "EAP-AKA and EAP-AKA' take no other size of IK");
        int resSize = take(RES_LENGTH, Octets.of(Tuak.DEFAULT_RES_SIZE)).u8(0);
        if (!Quintet.isResSize(resSize) || Integer.bitCount(resSize) != 1) {
            throw complaint(RES_LENGTH, "must be 4, 8 or 16 bytes for tuak: AT_RES carries 16 at most");
        }
        int iterations = takeNumber(KECCAK_ITERATIONS, 1, TuakFunctions.MAX_ITERATIONS, 1);
        return new Tuak(new TuakFunctions(k, takeOpc(k, OP, OPC), iterations), resSize);
    }

    private Optional<GsmAlgorithm> separateGsm(Secret k) throws MalformedException {
        Optional<Algorithm> named = takeAlgorithm(GSM_ALGORITHM);
        if (named.isEmpty()) {
            if (unread.containsKey(GSM_K)) {
                throw complaint(GSM_K, "needs " + naming.apply(GSM_ALGORITHM));
            }
            return Optional.empty();
        }
        kept.put(GSM_ALGORITHM, Octets.of(named.get().code()));
        if (!unread.containsKey(GSM_K) && k.reveal().size() != KEY_SIZE) {
            throw complaint(GSM_K, "is missing, and " + naming.apply(K) + " is too long to serve for it");
        }
        return Optional.of(gsm(named.get(), sized(GSM_K, take(GSM_K, k.reveal()), KEY_SIZE)));
    }

    private GsmAlgorithm gsm(Algorithm kind, Secret ki) throws MalformedException {
        return switch (kind) {
            case COMP128V1 -> new Comp128v1(ki);
            case COMP128V2 -> Comp128v2.version2(ki);
            case COMP128V3 -> Comp128v2.version3(ki);
            case XOR -> new XorAlgorithm(ki, Quintet.MAX_RES_SIZE);
            default -> throw complaint(GSM_ALGORITHM, "must be comp128v1, comp128v2, comp128v3 or xor");
        };
    }

    private void checkWlanKey() throws MalformedException {
        if (unread.containsKey(WLAN_K) || unread.containsKey(WLAN_OP) || unread.containsKey(WLAN_OPC)) {
            Secret k = takeKey(WLAN_K);
            if (k.reveal().equals(kept.get(K)) || k.reveal().equals(kept.get(GSM_K))) {
                throw complaint(WLAN_K, "must differ from the cellular keys. To share them, leave it out");
            }
            if (algorithm.hasOperatorKey()) {
                takeOpc(k, WLAN_OP, WLAN_OPC);
            }
        }
    }

    private Secret takeKey(CredentialField field) throws MalformedException {
        Octets key = take(field, Octets.EMPTY);
        if (key.isEmpty()) {
            throw complaint(field, "is missing");
        }
        if (algorithm != Algorithm.TUAK) {
            return sized(field, key, KEY_SIZE);
        }
        if (key.size() != TuakFunctions.SHORT_KEY && key.size() != TuakFunctions.LONG_KEY) {
            throw complaint(field, "must be 32 or 64 hex digits, not " + 2 * key.size());
        }
        return new Secret(key);
    }

    private Secret takeOpc(Secret k, CredentialField opField, CredentialField opcField) throws MalformedException {
        int size = algorithm == Algorithm.TUAK ? TuakFunctions.TOP_SIZE : KEY_SIZE;
        Octets op = unread.remove(opField);
        if ((op != null) == unread.containsKey(opcField)) {
            String other = naming.apply(opField);
            throw complaint(
                    opcField,
                    op == null ? "or " + other + " is missing" : "and " + other + " are both given: give only one");
        }
        if (op == null) {
            return sized(opcField, take(opcField, Octets.EMPTY), size);
        }
        Secret checked = sized(opField, op, size);
        Secret opc = algorithm == Algorithm.TUAK
                ? TuakFunctions.deriveTopc(
                        k,
                        checked,
                        kept.getOrDefault(KECCAK_ITERATIONS, Octets.of(1)).u8(0))
                : Milenage.withOp(k, checked).opc();
        kept.put(opcField, opc.reveal());
        return opc;
    }

    private Optional<Algorithm> takeAlgorithm(CredentialField field) throws MalformedException {
        Octets code = unread.remove(field);
        return code == null
                ? Optional.empty()
                : Optional.of(Algorithm.withCode(code.u8(0))
                        .orElseThrow(() -> new MalformedException("the algorithm is unknown to this version")));
    }

    private int takeNumber(CredentialField field, int min, int max, int standard) throws MalformedException {
        int number = take(field, Octets.of(standard)).u8(0);
        if (number < min || number > max) {
            throw complaint(
                    field,
                    "must be from " + min + " to " + max + (field == RES_LENGTH ? " bytes for " + algorithm : ""));
        }
        return number;
    }

    private void requireLength(CredentialField field, int size, String reason) throws MalformedException {
        if (take(field, Octets.of(size)).u8(0) != size) {
            throw complaint(field, "must be " + size + " bytes: " + reason);
        }
    }

    private Octets take(CredentialField field, Octets standard) {
        Octets given = unread.remove(field);
        return given == null ? standard : keep(field, given, standard);
    }

    private Octets keep(CredentialField field, Octets value, Octets standard) {
        if (!value.equals(standard)) {
            kept.put(field, value);
        }
        return value;
    }

    private Secret sized(CredentialField field, Octets key, int size) throws MalformedException {
        if (key.size() != size) {
            throw complaint(field, "must be " + 2 * size + " hex digits, not " + 2 * key.size());
        }
        return new Secret(key);
    }

    private MalformedException complaint(CredentialField field, String problem) {
        return new MalformedException(naming.apply(field) + " " + problem);
    }
}
