package dev.quintet.service.api;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;

/** Health and metrics are open. All else needs the token, or a browser's session. */
@Configuration(proxyBeanMethods = false)
@Import({ApiProblems.class, HttpConfiguration.class})
public class ApiConfiguration {
    private static final String VERDICT = BrowserAccess.Verdict.class.getName();

    /** Allows only the service's own scripts, and forbids turning strings into HTML. */
    private static final String CONTENT_SECURITY_POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
                    + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
                    + "require-trusted-types-for 'script'; trusted-types 'none'";

    @Bean
    SecurityFilterChain apiSecurity(HttpSecurity http, ApiToken token, Optional<BrowserAccess> browsers) {
        // CSRF does not apply to bearer tokens, and BrowserAccess checks the requests that use a cookie.
        return http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .headers(headers -> headers.contentSecurityPolicy(csp -> csp.policyDirectives(CONTENT_SECURITY_POLICY))
                        .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.SAME_ORIGIN)))
                .authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                        .permitAll()
                        .requestMatchers("/actuator/health/**", "/actuator/prometheus")
                        .permitAll()
                        .anyRequest()
                        .access((nobody, call) -> new AuthorizationDecision(
                                admits(call.getRequest(), token, browsers.orElse(BrowserAccess.NONE)))))
                .exceptionHandling(failures ->
                        failures.authenticationEntryPoint((request, response, cause) -> turnAway(request, response)))
                .build();
    }

    private static boolean admits(HttpServletRequest request, ApiToken token, BrowserAccess browsers) {
        if (token.isIn(request.getHeader(HttpHeaders.AUTHORIZATION))) {
            return true;
        }
        try {
            BrowserAccess.Verdict verdict = browsers.judge(request);
            request.setAttribute(VERDICT, verdict);
            return verdict == BrowserAccess.Verdict.ADMITTED;
        } catch (DataAccessException e) {
            request.setAttribute(VERDICT, ApiProblems.ofDatabase(e));
            return false;
        }
    }

    private static void turnAway(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Object verdict = request.getAttribute(VERDICT);
        if (verdict == BrowserAccess.Verdict.FORGED) {
            Problem.write(
                    response, HttpStatus.FORBIDDEN, "The console's cookie counts only with its session's CSRF token.");
        } else if (verdict instanceof ProblemDetail failure) {
            Problem.write(response, failure);
        } else {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            Problem.write(response, HttpStatus.UNAUTHORIZED, "Send the API token as \"Authorization: Bearer TOKEN\".");
        }
    }

    @Bean
    RequestRejectedHandler malformedRequests() {
        return (request, response, cause) ->
                Problem.write(response, HttpStatus.BAD_REQUEST, "The request's method, path or headers are malformed.");
    }
}
