package dev.quintet.core.eap;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.crypto.Hash;
import java.util.Arrays;
import java.util.Optional;

/** The SIM-based methods, with the leading digits of their identities (TS 23.003 section 19.3). */
public enum EapMethod {
    SIM(18, "sim", "EAP-SIM", '1', '3', '5'),
    AKA(23, "aka", "EAP-AKA", '0', '2', '4'),
    AKA_PRIME(50, "aka-prime", "EAP-AKA'", '6', '7', '8');

    private final int type;
    private final String id;
    private final String title;
    private final char permanentPrefix;
    private final char pseudonymPrefix;
    private final char reauthPrefix;

    EapMethod(int type, String id, String title, char permanentPrefix, char pseudonymPrefix, char reauthPrefix) {
        this.type = type;
        this.id = id;
        this.title = title;
        this.permanentPrefix = permanentPrefix;
        this.pseudonymPrefix = pseudonymPrefix;
        this.reauthPrefix = reauthPrefix;
    }

    public static Optional<EapMethod> ofType(int type) {
        for (EapMethod method : values()) {
            if (method.type == type) {
                return Optional.of(method);
            }
        }
        return Optional.empty();
    }

    public static Parsed<EapMethod> parse(String id) {
        return Arrays.stream(values())
                .filter(method -> method.id.equals(id))
                .findFirst()
                .map(Parsed::ok)
                .orElseGet(() -> Parsed.malformed("must be sim, aka or aka-prime"));
    }

    public int type() {
        return type;
    }

    /** The name in flags, settings and stored data. */
    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    public char prefix(IdentityKind kind) {
        return switch (kind) {
            case PERMANENT -> permanentPrefix;
            case PSEUDONYM -> pseudonymPrefix;
            case REAUTH -> reauthPrefix;
        };
    }

    /** The hash behind AT_MAC and AT_CHECKCODE. */
    public Hash hash() {
        return this == AKA_PRIME ? Hash.SHA256 : Hash.SHA1;
    }
}
