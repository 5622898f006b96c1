package dev.quintet.core.message;

/** The code in AT_CLIENT_ERROR_CODE (RFC 4186 section 10.19). */
public record ClientError(int code) {
    public static final ClientError UNABLE_TO_PROCESS = new ClientError(0);
    public static final ClientError UNSUPPORTED_VERSION = new ClientError(1);
    public static final ClientError TOO_FEW_CHALLENGES = new ClientError(2);
    public static final ClientError STALE_RANDS = new ClientError(3);

    @Override
    public String toString() {
        return code
                + switch (code) {
                    case 0 -> " (unable to process packet)";
                    case 1 -> " (unsupported version)";
                    case 2 -> " (insufficient number of challenges)";
                    case 3 -> " (RANDs are not fresh)";
                    default -> "";
                };
    }
}
