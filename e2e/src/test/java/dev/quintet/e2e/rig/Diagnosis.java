package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A diagnosis, through a server's API. */
public record Diagnosis(Service server, String path) {
    private static final int MAX_PROBES = 16;

    /** {@code fields} are further members of the body, such as {@code "xor": false}. */
    public static Diagnosis start(Service server, String imsi, String... fields) {
        String more = fields.length == 0 ? "" : ", " + String.join(", ", fields);
        HttpResponse<String> reply =
                server.call("POST", "/api/v1/diagnoses", "{\"imsi\": \"" + imsi + "\"" + more + "}");
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(201);
        return new Diagnosis(server, reply.headers().firstValue("Location").orElseThrow());
    }

    public JsonNode show() {
        return json(server.call("GET", path, ""));
    }

    public JsonNode fix() {
        return json(server.call("POST", path + "/fix", ""));
    }

    /** Lets the phone try until the diagnosis ends. No attempt may be accepted. */
    public JsonNode finish(Phone phone) {
        return finish(() -> assertThat(phone.authenticate(server).isAccepted()).isFalse());
    }

    public JsonNode finish(Runnable attempt) {
        for (int attempts = 0; show().path("state").asString().equals("running"); attempts++) {
            assertThat(attempts).as("attempts before %s", show()).isLessThan(MAX_PROBES);
            attempt.run();
        }
        return show();
    }

    private static JsonNode json(HttpResponse<String> reply) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        return JsonMapper.shared().readTree(reply.body());
    }
}
