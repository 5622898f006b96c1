package dev.quintet.service.api;

import jakarta.servlet.http.HttpServletRequest;

/** A way in for requests without the bearer token, in a service that has pages. */
public interface BrowserAccess {
    BrowserAccess NONE = request -> Verdict.ANONYMOUS;

    enum Verdict {
        ADMITTED,
        ANONYMOUS,
        /** It has a session cookie, but may come from another site (CSRF). */
        FORGED
    }

    /** Throws Spring's {@code DataAccessException} if the store of sessions fails. */
    Verdict judge(HttpServletRequest request);
}
