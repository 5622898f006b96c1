package dev.quintet.core.sim;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The named parts of {@link Credentials}. Lengths are in bytes. */
public enum CredentialField {
    ALGORITHM(1, "algorithm", FieldSyntax.NAME),
    K(2, "k", FieldSyntax.KEY),
    OP(3, "op", FieldSyntax.KEY),
    OPC(4, "opc", FieldSyntax.KEY),
    CONSTANTS(5, "constants", FieldSyntax.CONSTANTS),
    ROTATIONS(6, "rotations", FieldSyntax.ROTATIONS),
    SRES_DERIVATION(7, "sresDerivation", FieldSyntax.NUMBER),
    RES_LENGTH(8, "resLength", FieldSyntax.NUMBER),
    MAC_LENGTH(9, "macLength", FieldSyntax.NUMBER),
    CK_LENGTH(10, "ckLength", FieldSyntax.NUMBER),
    IK_LENGTH(11, "ikLength", FieldSyntax.NUMBER),
    KECCAK_ITERATIONS(12, "keccakIterations", FieldSyntax.NUMBER),
    GSM_ALGORITHM(13, "gsmAlgorithm", FieldSyntax.NAME),
    GSM_K(14, "gsmK", FieldSyntax.KEY),
    TRIPLETS(15, "triplets", FieldSyntax.TRIPLETS),
    QUINTETS(16, "quintets", FieldSyntax.QUINTETS),
    WLAN_K(17, "wlanK", FieldSyntax.KEY),
    WLAN_OP(18, "wlanOp", FieldSyntax.KEY),
    WLAN_OPC(19, "wlanOpc", FieldSyntax.KEY);

    private static final Pattern PUNCTUATION = Pattern.compile("[-_ ]");
    private static final Map<String, CredentialField> BY_NAME = new HashMap<>(Map.of("ki", K, "top", OP, "topc", OPC));
    private static final Map<Integer, CredentialField> BY_TAG = new HashMap<>();

    static {
        for (CredentialField field : values()) {
            BY_NAME.put(field.key.toLowerCase(Locale.ROOT), field);
            BY_TAG.put(field.tag, field);
        }
    }

    private final int tag;
    private final String key;
    private final FieldSyntax syntax;

    CredentialField(int tag, String key, FieldSyntax syntax) {
        this.tag = tag;
        this.key = key;
        this.syntax = syntax;
    }

    /** Ignores case, hyphens, underscores and spaces, and knows Ki, TOP and TOPc. */
    public static Optional<CredentialField> named(String name) {
        return Optional.ofNullable(
                BY_NAME.get(PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT)));
    }

    static Optional<CredentialField> withTag(int tag) {
        return Optional.ofNullable(BY_TAG.get(tag));
    }

    /** The canonical name, such as {@code resLength}. */
    public String key() {
        return key;
    }

    /** Such as {@code --res-length}. */
    public String flag() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean isSecret() {
        return syntax != FieldSyntax.NAME && syntax != FieldSyntax.NUMBER;
    }

    /** What stored credentials call it, so it never changes. */
    int tag() {
        return tag;
    }

    FieldSyntax syntax() {
        return syntax;
    }
}
