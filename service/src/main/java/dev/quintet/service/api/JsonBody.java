package dev.quintet.service.api;

import dev.quintet.core.bytes.Parsed;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.http.HttpStatus;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A request's JSON object, read field by field so that a complaint names the field and never repeats its value. */
public final class JsonBody {
    private static final int MAX_SIZE = 16 * 1024;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final JsonNode object;

    private JsonBody(JsonNode object) {
        this.object = object;
    }

    public static JsonBody read(InputStream body, List<String> fields) throws IOException {
        return read(body, fields, MAX_SIZE);
    }

    public static JsonBody read(InputStream body, List<String> fields, int maxSize) throws IOException {
        byte[] bytes = body.readNBytes(maxSize + 1);
        if (bytes.length > maxSize) {
            throw Problem.of(HttpStatus.CONTENT_TOO_LARGE, "The body is larger than " + maxSize / 1024 + " KiB.");
        }
        JsonNode object;
        try {
            object = JSON.readTree(bytes);
        } catch (JacksonException e) {
            throw Problem.badRequest("The body is not valid JSON, or repeats a field.");
        }
        if (!object.isObject() || !fields.containsAll(object.propertyNames())) {
            throw Problem.badRequest(
                    "The body must be a JSON object with no fields but " + String.join(", ", fields) + ".");
        }
        return new JsonBody(object);
    }

    public <T> T required(String field, Function<String, Parsed<T>> parser) {
        return optional(field, parser).orElseThrow(() -> Problem.badRequest(field + " is missing."));
    }

    public <T> Optional<T> optional(String field, Function<String, Parsed<T>> parser) {
        return present(field)
                .map(value -> Problem.valid(
                        field,
                        value.isString() ? parser.apply(value.stringValue()) : Parsed.malformed("must be a string")));
    }

    public Optional<Integer> number(String field, int min, int max) {
        return present(field).map(value -> {
            if (!value.isInt() || value.intValue() < min || value.intValue() > max) {
                throw Problem.badRequest(field + " must be a number from " + min + " to " + max + ".");
            }
            return value.intValue();
        });
    }

    /** A string, or the digits of a whole number. */
    public Optional<String> textOrNumber(String field) {
        return present(field).filter(JsonNode::isInt).map(JsonNode::asString).or(() -> optional(field, Parsed::ok));
    }

    public Optional<Boolean> flag(String field) {
        return present(field).map(value -> {
            if (!value.isBoolean()) {
                throw Problem.badRequest(field + " must be true or false.");
            }
            return value.booleanValue();
        });
    }

    /** Whether the field has a value other than null. */
    public boolean has(String field) {
        return present(field).isPresent();
    }

    /** Whether the field is present, even with the value null. */
    public boolean mentions(String field) {
        return object.has(field);
    }

    /** An array of strings. */
    public <T> List<T> list(String field, Function<String, Parsed<T>> parser) {
        JsonNode array = present(field)
                .filter(value -> value.isArray() && value.valueStream().allMatch(JsonNode::isString))
                .orElseThrow(() -> Problem.badRequest(field + " must be an array of strings."));
        return array.valueStream()
                .map(value -> Problem.valid(field, parser.apply(value.stringValue())))
                .toList();
    }

    private Optional<JsonNode> present(String field) {
        return Optional.ofNullable(object.get(field)).filter(value -> !value.isNull());
    }
}
