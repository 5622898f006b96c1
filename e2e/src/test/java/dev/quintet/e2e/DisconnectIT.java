package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.MockNas;
import dev.quintet.e2e.rig.Service;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Disconnect and CoA against NASes that each want other attributes. */
class DisconnectIT {
    private static final String ADDRESS = "127.0.5.1";

    private final Service lab = Service.sharedLab();

    @ParameterizedTest
    @CsvSource({
        "Acct-Session-Id, Framed-IP-Address, 401, 1",
        "Framed-IP-Address = 10.0.0.7, nothing, 503, 3",
        "Framed-IP-Address = 10.0.0.7, nothing, 402, 2",
        "audit-session-id=0A01, method=dot1x, 503, 5",
        "NAS-Port = 7, nothing, 402, 4",
        "Acct-Session-Id, NAS-Identifier, 401, 3"
    })
    void theRightSetIsFoundUnaided(String needed, String refused, int cause, int attempts) {
        try (MockNas nas = new MockNas(
                lab, ADDRESS, sent -> sent.contains(needed) && !sent.contains(refused) ? MockNas.ACK : cause)) {
            assertThat(post(nas, "disconnect", "").body()).contains("Disconnect-ACK");
            assertThat(nas.requests).hasSize(attempts).allMatch(sent -> sent.contains("Acct-Session-Id = 1"));
        }
    }

    @Test
    void aNakListsWhatWasSentAndTheUserAddsAndOmits() {
        try (MockNas nas = new MockNas(
                lab,
                ADDRESS,
                sent -> sent.contains("Service-Type") && !sent.contains("Event-Timestamp") ? MockNas.ACK : 402)) {
            assertThat(Cli.run("sessions", "disconnect", nas.sessionId, "--data", lab.data)
                            .expect(1)
                            .out())
                    .contains(
                            "402 (missing attribute)",
                            "Attempt 2: nak 402",
                            "    Framed-IP-Address = 10.0.0.7",
                            "--add");
            nas.requests.clear();

            Cli.run(
                            "sessions",
                            "coa",
                            nas.sessionId,
                            "Filter-Id=guests",
                            "--data",
                            lab.data,
                            List.of("--add", "Service-Type=Framed-User", "--add", "User-Name=bob"),
                            List.of("--omit", "event-timestamp,NAS-Identifier"))
                    .expect(0);
            assertThat(nas.requests)
                    .containsExactly(List.of(
                            "Message-Authenticator",
                            "Acct-Session-Id = 1",
                            "Calling-Station-Id = 02-00-00-00-00-0A",
                            "Service-Type = Framed-User",
                            "User-Name = bob",
                            "Filter-Id = guests"));
        }
    }

    @Test
    void theRefusalOfAGuessDoesNotHideTheFirstAnswer() {
        try (MockNas nas = new MockNas(lab, ADDRESS, sent -> sent.contains("NAS-Identifier") ? 503 : 401)) {
            assertThat(post(nas, "disconnect", "").body())
                    .startsWith("{\"result\":\"nak\",\"errorCause\":503,")
                    .contains("ended without a Stop", "\"errorCause\":401");
        }
    }

    @Test
    void anotherCauseEndsTheSearchAndABadRequestIsNotSent() {
        try (MockNas nas = new MockNas(lab, ADDRESS, sent -> 501)) {
            assertThat(post(nas, "disconnect", "{}").body()).contains("forbids");
            assertThat(post(nas, "disconnect", "{\"omit\": [\"Username\"]}").body())
                    .contains("omit must be one of");
            assertThat(post(nas, "disconnect", "{\"add\": [\"User-Name\"]}").body())
                    .contains("Name = value");
            String all = "Acct-Session-Id User-Name Calling-Station-Id Framed-IP-Address NAS-Port Cisco-AVPair";
            assertThat(post(nas, "disconnect", "{\"omit\": [\"" + all.replace(" ", "\", \"") + "\"]}")
                            .body())
                    .contains("nothing that names the session");
            assertThat(nas.requests).hasSize(1);
        }
    }

    private HttpResponse<String> post(MockNas nas, String action, String body) {
        return lab.call("POST", "/api/v1/sessions/" + nas.sessionId + "/" + action, body);
    }
}
