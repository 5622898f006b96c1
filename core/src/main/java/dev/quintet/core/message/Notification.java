package dev.quintet.core.message;

/** The code in AT_NOTIFICATION (RFC 4186 sections 6.1 and 10.18). */
public record Notification(int code) {
    public static final Notification FAILURE_AFTER_AUTHENTICATION = new Notification(0);
    public static final Notification TEMPORARILY_DENIED = new Notification(1026);
    public static final Notification NOT_SUBSCRIBED = new Notification(1031);
    public static final Notification GENERAL_FAILURE = new Notification(16384);
    /** It makes a phone fetch a new key for its encrypted IMSI. */
    public static final Notification CERTIFICATE_REPLACEMENT_REQUIRED = new Notification(16385);

    public static final Notification SUCCESS = new Notification(32768);

    /** The S bit is clear. */
    public boolean impliesFailure() {
        return (code & 0x8000) == 0;
    }

    /** The P bit is set: the message has no MAC. */
    public boolean isBeforeAuthentication() {
        return (code & 0x4000) != 0;
    }

    @Override
    public String toString() {
        return code
                + switch (code) {
                    case 0 -> " (general failure after authentication)";
                    case 1026 -> " (temporarily denied access)";
                    case 1031 -> " (not subscribed to the service)";
                    case 16384 -> " (general failure)";
                    case 16385 -> " (certificate replacement required)";
                    case 32768 -> " (success)";
                    default -> "";
                };
    }
}
