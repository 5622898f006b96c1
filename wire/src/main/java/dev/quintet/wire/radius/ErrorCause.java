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

    private static final Map<Long, String> MEANINGS = Map.ofEntries(
            Map.entry(201L, "residual session context removed"),
            Map.entry(401L, "unsupported attribute"),
            Map.entry(402L, "missing attribute"),
            Map.entry(403L, "NAS identification mismatch"),
            Map.entry(404L, "invalid request"),
            Map.entry(405L, "unsupported service"),
            Map.entry(406L, "unsupported extension"),
            Map.entry(407L, "invalid attribute value"),
            Map.entry(501L, "administratively prohibited"),
            Map.entry(502L, "request not routable"),
            Map.entry(503L, "session context not found"),
            Map.entry(504L, "session context not removable"),
            Map.entry(505L, "other proxy processing error"),
            Map.entry(506L, "resources unavailable"),
            Map.entry(507L, "request initiated"),
            Map.entry(508L, "multiple session selection unsupported"));

    public RadiusAttribute attribute() {
        return RadiusAttribute.of(RadiusAttribute.ERROR_CAUSE, (int) code);
    }

    @Override
    public String toString() {
        return code + (MEANINGS.containsKey(code) ? " (" + MEANINGS.get(code) + ")" : "");
    }
}
