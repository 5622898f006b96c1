package dev.quintet.server.console;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.server.eap.Cause;
import dev.quintet.service.api.JsonBody;
import dev.quintet.service.api.Problem;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** What the console needs beside the API. These routes are its own, and no part of the API. */
@RestController
class ConsoleRoutes {
    record SignedIn(String csrfToken) {}

    private final SignIns signIns;

    ConsoleRoutes(SignIns signIns) {
        this.signIns = signIns;
    }

    @GetMapping("/")
    ResponseEntity<Resource> page() {
        return ResponseEntity.ok()
                .contentType(MediaType.TEXT_HTML)
                .body(new ClassPathResource(ConsoleConfiguration.FILES + "index.html"));
    }

    @GetMapping("/console/causes")
    List<String> causes() {
        return Stream.of(Cause.values()).map(Cause::id).sorted().toList();
    }

    /** Another site cannot send JSON without the browser asking first, so it cannot sign anybody in. */
    @PostMapping(path = "/console/session", consumes = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<SignedIn> signIn(HttpServletRequest request) throws IOException {
        JsonBody body = JsonBody.read(request.getInputStream(), List.of("token", "link"));
        if (body.has("link")) {
            if (!signIns.spendLink(body.required("link", Parsed::ok))) {
                throw Problem.of(HttpStatus.FORBIDDEN, "This link is used or has expired. Sign in with the token.");
            }
        } else if (!signIns.isToken(body.required("token", Parsed::ok).strip())) {
            throw Problem.of(HttpStatus.FORBIDDEN, "That is not this server's API token.");
        }
        String session = signIns.openSession();
        return ResponseEntity.ok()
                .header(HttpHeaders.SET_COOKIE, SessionCookie.set(request, session, SignIns.SESSION_LIFE))
                .body(new SignedIn(signIns.csrfToken(session)));
    }

    @DeleteMapping("/console/session")
    ResponseEntity<Void> signOut(HttpServletRequest request) {
        SessionCookie.in(request).ifPresent(signIns::closeSession);
        return ResponseEntity.noContent()
                .header(HttpHeaders.SET_COOKIE, SessionCookie.set(request, "", Duration.ZERO))
                .build();
    }
}
