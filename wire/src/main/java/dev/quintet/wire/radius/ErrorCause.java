package dev.quintet.wire.radius;

import java.util.Map;

/** The value of Error-Cause (RFC 5176 section 3.5). */
public record ErrorCause(long code) {
    public static final ErrorCause INVALID_EAP_PACKET = new ErrorCause(202);
    public static final ErrorCause UNSUPPORTED_ATTRIBUTE = new ErrorCause(401);
    public static final ErrorCause MISSING_ATTRIBUTE = new ErrorCause(402);
    public static final ErrorCause NAS_MISMATCH = new ErrorCause(403);
    public static final ErrorCause UNSUPPORTED_SERVICE = new ErrorCause(405);
    public static final ErrorCause UNSUPPORTED_EXTENSION = new ErrorCause(406);
    public static final ErrorCause SESSION_NOT_FOUND = new ErrorCause(503);

    private static final Map<Long, String> MEANINGS = Map.of(
            401L,
            "unsupported attribute",
            402L,
            "missing attribute",
            403L,
            "NAS identification mismatch",
            404L,
            "invalid request",
            405L,
            "unsupported service",
            406L,
            "unsupported extension",
            407L,
            "invalid attribute value",
            501L,
            "administratively prohibited",
            503L,
            "session context not found",
            504L,
            "session context not removable");

    public RadiusAttribute attribute() {
        return RadiusAttribute.of(RadiusAttribute.ERROR_CAUSE, (int) code);
    }

    @Override
    public String toString() {
        return code + (MEANINGS.containsKey(code) ? " (" + MEANINGS.get(code) + ")" : "");
    }
}
