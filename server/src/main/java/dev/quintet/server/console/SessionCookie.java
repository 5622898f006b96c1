package dev.quintet.server.console;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.web.util.WebUtils;

/** The cookie that holds a browser's session. */
final class SessionCookie {
    private SessionCookie() {}

    static Optional<String> in(HttpServletRequest request) {
        return Optional.ofNullable(WebUtils.getCookie(request, name(request))).map(Cookie::getValue);
    }

    /** A Set-Cookie value. Origin tells of HTTPS even where a proxy has taken the TLS off. */
    static String set(HttpServletRequest request, String session, Duration life) {
        return ResponseCookie.from(name(request), session)
                .httpOnly(true)
                .sameSite("Strict")
                .secure(request.isSecure()
                        || String.valueOf(request.getHeader(HttpHeaders.ORIGIN)).startsWith("https:"))
                .path("/")
                .maxAge(life)
                .build()
                .toString();
    }

    /** All ports of a host share their cookies (RFC 6265 section 8.5). This is the port that the browser asked for. */
    private static String name(HttpServletRequest request) {
        return "quintet-" + request.getServerPort();
    }
}
