package dev.quintet.server.console;

import dev.quintet.core.bytes.Octets;
import dev.quintet.service.api.BrowserAccess;
import jakarta.servlet.http.HttpServletRequest;

/**
 * Anybody may load the console's files and try to sign in. The API takes a session's cookie only together with its CSRF
 * token, on reads too: every other server on the host is sent the cookie as well.
 */
record ConsoleAccess(SignIns signIns) implements BrowserAccess {
    private static final String CSRF_HEADER = "X-CSRF-Token";

    @Override
    public Verdict judge(HttpServletRequest request) {
        String path = request.getServletPath();
        boolean signingOut = request.getMethod().equals("DELETE");
        if (path.equals("/") || (path.startsWith("/console/") && !signingOut)) {
            return Verdict.ADMITTED;
        }
        return SessionCookie.in(request)
                .map(session -> judge(session, String.valueOf(request.getHeader(CSRF_HEADER))))
                .orElse(Verdict.ANONYMOUS);
    }

    private Verdict judge(String session, String csrfToken) {
        if (!Octets.utf8(csrfToken).equals(Octets.utf8(signIns.csrfToken(session)))) {
            return Verdict.FORGED;
        }
        return signIns.isOpen(session) ? Verdict.ADMITTED : Verdict.ANONYMOUS;
    }
}
