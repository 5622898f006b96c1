package dev.quintet.hlr.transfer;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.service.api.Problem;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A request's query string. The servlet's parameters would consume a body that curl labels as a form, and would let a
 * misspelt {@code dryRun} pass for a real import.
 */
final class Query {
    private final Map<String, String> values = new HashMap<>();

    Query(@Nullable String query, List<String> names) {
        for (String pair : Objects.requireNonNullElse(query, "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (!pair.isEmpty()
                    && (!names.contains(parts[0])
                            || values.put(parts[0], parts.length == 1 ? "true" : decode(parts[1])) != null)) {
                throw Problem.badRequest(
                        "The query may have " + String.join(", ", names) + ", each once, and nothing else.");
            }
        }
    }

    <T> Optional<T> value(String name, Function<String, Parsed<T>> parser) {
        return Optional.ofNullable(values.get(name)).map(text -> Problem.valid(name, parser.apply(text)));
    }

    boolean flag(String name) {
        return value(
                        name,
                        text -> text.equals("true") || text.equals("false")
                                ? Parsed.ok(text.equals("true"))
                                : Parsed.<Boolean>malformed("must be true or false"))
                .orElse(false);
    }

    private static String decode(String value) {
        try {
            return URLDecoder.decode(value, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest("The query has a % that two hex digits do not follow.");
        }
    }
}
