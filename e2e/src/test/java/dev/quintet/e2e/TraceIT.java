package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Tools;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.wire.radius.RadiusAttribute;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The history and its traces, as people get them. */
class TraceIT {
    private final Service lab = Service.sharedLab();
    private final History history = new History(lab);

    @Test
    void aTraceShowsEverythingButTheKeys() throws IOException {
        Phone phone = new Phone(lab.newSubscriber(), Phone.KEYS, new Sqn(1L << 40), EapMethod.AKA);
        List<Secret> secrets = new ArrayList<>();
        phone.cardFault = answer -> {
            if (answer instanceof SimCard.AkaAnswer.Accepted accepted) {
                secrets.addAll(List.of(
                        accepted.res(), accepted.keys().ck(), accepted.keys().ik()));
            }
            return answer;
        };
        // A conversation under a scenario is traced however many other tests are authenticating.
        lab.call("PUT", "/api/v1/scenarios/" + phone.imsi, "{\"fault\": \"delay\", \"millis\": 1}");
        Authentication run = phone.accepted(lab);
        PeerMemory learned = phone.memory.load(EapMethod.AKA);
        MethodKeys keys = learned.reauth().orElseThrow().keys();
        secrets.addAll(List.of(keys.kEncr(), keys.kAut(), keys.reauthKey()));
        run.replies()
                .get(run.replies().size() - 1)
                .all(RadiusAttribute.VENDOR_SPECIFIC)
                .forEach(mppe -> secrets.add(new Secret(mppe.value().slice(8, 24))));
        JsonNode entry = history.authentication(phone.imsi, 1);
        String id = entry.path("id").asString();
        Path capture = Scratch.folder().resolve("trace.pcapng");

        String ladder = Cli.run("trace", id, "--data", lab.data).expect(0).out();
        Cli.run("trace", id, "--pcapng", capture, "--data", lab.data).expect(0);

        assertThat(ladder)
                .contains(
                        "Resynchronise",
                        "AT_NEXT_PSEUDONYM",
                        learned.pseudonym().orElseThrow().toString(),
                        "MS-MPPE-Recv-Key",
                        "Keys derive from",
                        "0" + phone.imsi + "@wlan.");
        String everything =
                ladder + entry + Octets.copyOf(Files.readAllBytes(capture)).hex();
        assertThat(secrets)
                .hasSize(8)
                .noneMatch(secret -> everything.contains(secret.reveal().hex()));
        String dissected = Program.run(
                        Tools.require("tshark", "tshark"),
                        "-r",
                        capture,
                        "-o",
                        "udp.check_checksum:TRUE",
                        "-o",
                        "ip.check_checksum:TRUE",
                        "-T",
                        "fields",
                        "-e",
                        "radius.code",
                        "-e",
                        "eap.aka.subtype",
                        "-e",
                        "udp.checksum.status",
                        "-e",
                        "_ws.malformed")
                .expect(0)
                .out();
        assertThat(dissected.lines().map(line -> line.strip().replaceAll("\\s+", " ")))
                .containsExactly(
                        "1 1", "11 5 1", "1 5 1", "11 1 1", "1 4 1", "11 1 1", "1 1 1", "11 12 1", "1 12 1", "2 1");
    }

    @Test
    void theHistoryIsFilteredAndPagedNewestFirst() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.SIM);
        Stream.generate(() -> phone.accepted(lab)).limit(3).forEach(run -> {});
        JsonNode newest = history.authentication(phone.imsi, 3);
        assertThat(Stream.of("result", "kind", "method", "nas", "station")
                        .map(field -> newest.path(field).asString()))
                .containsExactly("accept", "fast", "sim", "127.0.0.1", "02-00-00-00-00-01");

        JsonNode page = history.get("/authentications?limit=2&imsi=" + phone.imsi);
        JsonNode rest = history.get("/authentications?imsi=" + phone.imsi + "&after="
                + page.path("next").asString());
        assertThat(rest.path("items")
                        .valueStream()
                        .map(item -> item.path("kind").asString() + " "
                                + item.path("vectorSource").asString()))
                .containsExactly("full gsup://127.0.0.1:" + lab.gsupPort);
        assertThat(rest.path("next").isNull()).isTrue();
        assertThat(Cli.run("history", "--imsi", phone.imsi, "--kind", "fast", "--data", lab.data)
                        .expect(0)
                        .out()
                        .lines()
                        .filter(line -> line.contains(phone.imsi)))
                .hasSize(2);
        assertThat(history.get("/activity?minutes=2")
                        .path("items")
                        .valueStream()
                        .mapToInt(step -> step.path("accepts").asInt())
                        .sum())
                .isGreaterThanOrEqualTo(3);
        assertThat(lab.call("GET", "/actuator/prometheus", "", "none").body())
                .contains(
                        "quintet_authentication_duration_seconds_bucket{kind=\"fast\",method=\"sim\",result=\"accept\",le=\"0.02\"}");
    }

    @ParameterizedTest
    @CsvSource({
        "/authentications?imsi=1%27--, 400",
        "/authentications?limit=1001, 400",
        "/authentications?colour=red, 400",
        "/authentications/zzz, 404",
        "/authentications/zzzzzzzzzzzzz, 400",
        "/activity?minutes=0, 400"
    })
    void aBadQueryIsAProblem(String path, int status) {
        HttpResponse<String> response = lab.call("GET", "/api/v1" + path, "");
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type")).contains("application/problem+json");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/actuator/health/liveness", "/actuator/health/readiness"})
    void probesNeedNoToken(String path) {
        assertThat(lab.call("GET", path, "", "none").body()).contains("UP");
    }
}
