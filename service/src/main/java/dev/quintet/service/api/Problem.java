package dev.quintet.service.api;

import dev.quintet.core.bytes.Parsed;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.web.server.ResponseStatusException;
import tools.jackson.databind.json.JsonMapper;

/** Refusals of an API request, each with a sentence for its user. */
public final class Problem {
    private Problem() {}

    public static ResponseStatusException of(HttpStatus status, String detail) {
        return new ResponseStatusException(status, detail);
    }

    public static ResponseStatusException badRequest(String detail) {
        return of(HttpStatus.BAD_REQUEST, detail);
    }

    /** For a refusal that comes before Spring MVC, which writes the others. */
    static void write(HttpServletResponse response, HttpStatus status, String detail) throws IOException {
        write(response, ProblemDetail.forStatusAndDetail(status, detail));
    }

    static void write(HttpServletResponse response, ProblemDetail problem) throws IOException {
        response.setStatus(problem.getStatus());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.getOutputStream()
                .write(JsonMapper.shared()
                        .writeValueAsBytes(JsonMapper.shared()
                                .createObjectNode()
                                .put("detail", problem.getDetail())
                                .put("status", problem.getStatus())
                                .put("title", problem.getTitle())));
    }

    public static <T> T valid(String field, Parsed<T> parsed) {
        return parsed.orThrow(problem -> badRequest(field + " " + problem + "."));
    }
}
