package dev.quintet.service.api;

import dev.quintet.core.bytes.Parsed;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** Refusals of an API request, each with a sentence for its user. */
public final class Problem {
    private Problem() {}

    public static ResponseStatusException of(HttpStatus status, String detail) {
        return new ResponseStatusException(status, detail);
    }

    public static ResponseStatusException badRequest(String detail) {
        return of(HttpStatus.BAD_REQUEST, detail);
    }

    public static <T> T valid(String field, Parsed<T> parsed) {
        return parsed.orThrow(problem -> badRequest(field + " " + problem + "."));
    }
}
