package dev.quintet.core.message;

import dev.quintet.core.eap.EapMethod;
import java.util.Optional;

/** RFC 4187 section 11. */
public enum Subtype {
    AKA_CHALLENGE(1, "Challenge"),
    AUTHENTICATION_REJECT(2, "Authentication-Reject"),
    SYNCHRONIZATION_FAILURE(4, "Synchronization-Failure"),
    AKA_IDENTITY(5, "Identity"),
    SIM_START(10, "Start"),
    SIM_CHALLENGE(11, "Challenge"),
    NOTIFICATION(12, "Notification"),
    REAUTHENTICATION(13, "Re-authentication"),
    CLIENT_ERROR(14, "Client-Error");

    final int code;
    private final String title;

    Subtype(int code, String title) {
        this.code = code;
        this.title = title;
    }

    /** The message that carries identity requests in a method. */
    public static Subtype identityRound(EapMethod method) {
        return method == EapMethod.SIM ? SIM_START : AKA_IDENTITY;
    }

    static Optional<Subtype> of(EapMethod method, int code) {
        for (Subtype subtype : values()) {
            if (subtype.code == code && subtype.belongsTo(method)) {
                return Optional.of(subtype);
            }
        }
        return Optional.empty();
    }

    public String title() {
        return title;
    }

    private boolean belongsTo(EapMethod method) {
        return switch (this) {
            case SIM_START, SIM_CHALLENGE -> method == EapMethod.SIM;
            case AKA_CHALLENGE, AUTHENTICATION_REJECT, SYNCHRONIZATION_FAILURE, AKA_IDENTITY -> method != EapMethod.SIM;
            case NOTIFICATION, REAUTHENTICATION, CLIENT_ERROR -> true;
        };
    }
}
