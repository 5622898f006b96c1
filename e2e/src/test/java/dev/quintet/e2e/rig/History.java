package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A server's history, which is written behind and so has to be waited for. */
public record History(Service server) {
    public JsonNode get(String path) {
        HttpResponse<String> response = server.call("GET", "/api/v1" + path, "");
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return JsonMapper.shared().readTree(response.body());
    }

    /** The newest item of a list, once it has {@code count} that match. */
    public JsonNode await(String path, int count, Predicate<JsonNode> condition) {
        Supplier<List<JsonNode>> matches =
                () -> get(path).path("items").valueStream().filter(condition).toList();
        Scratch.await(
                () -> count + " matching in " + get(path), () -> matches.get().size() >= count);
        return matches.get().get(0);
    }

    /** A subscriber's authentication of that number, counted from 1, with its trace. */
    public JsonNode authentication(String imsi, int number) {
        return get("/authentications/"
                + await("/authentications?imsi=" + imsi, number, item -> true)
                        .path("id")
                        .asString());
    }

    public JsonNode drop(String source, String cause) {
        return await(
                "/drops",
                1,
                drop -> drop.path("source").asString().equals(source)
                        && drop.path("cause").asString().equals(cause));
    }
}
