package dev.quintet.service.api;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import org.jspecify.annotations.Nullable;

/** The bearer token that opens the API. */
public record ApiToken(Secret value) {
    private static final String SCHEME = "Bearer ";

    boolean isIn(@Nullable String authorization) {
        return authorization != null
                && authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                && Octets.utf8(authorization.substring(SCHEME.length()).strip()).equals(value.reveal());
    }
}
