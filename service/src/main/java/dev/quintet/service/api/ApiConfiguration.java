package dev.quintet.service.api;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import tools.jackson.databind.json.JsonMapper;

/** Health and metrics are open. All else needs the token. */
@Configuration(proxyBeanMethods = false)
@Import(ApiProblems.class)
public class ApiConfiguration {
    @Bean
    SecurityFilterChain apiSecurity(HttpSecurity http, ApiToken token, JsonMapper json) {
        // No cookie carries authority, so there is no request to forge.
        return http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                        .permitAll()
                        .requestMatchers("/actuator/health/**", "/actuator/prometheus")
                        .permitAll()
                        .anyRequest()
                        .access((nobody, call) -> new AuthorizationDecision(
                                token.isIn(call.getRequest().getHeader(HttpHeaders.AUTHORIZATION)))))
                .exceptionHandling(failures -> failures.authenticationEntryPoint((request, response, cause) -> {
                    response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
                    refuse(
                            response,
                            json,
                            HttpStatus.UNAUTHORIZED,
                            "Send the API token as \"Authorization: Bearer TOKEN\".");
                }))
                .build();
    }

    @Bean
    RequestRejectedHandler malformedRequests(JsonMapper json) {
        return (request, response, cause) ->
                refuse(response, json, HttpStatus.BAD_REQUEST, "The request's method, path or headers are malformed.");
    }

    private static void refuse(HttpServletResponse response, JsonMapper json, HttpStatus status, String detail)
            throws IOException {
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        json.writeValue(response.getOutputStream(), ProblemDetail.forStatusAndDetail(status, detail));
    }
}
