package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Hostapd;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Service;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Our peer authenticates with hostapd, which takes its vectors from our HLR. */
class HostapdIT {
    private final Service hlr = Service.sharedLab();

    @ParameterizedTest
    @CsvSource({
        "sim, 0, 1, 3, 5",
        "aka, 0, 0, 2, 4",
        "aka-prime, 0, 6, 7, 8",
        "sim, 1, 1, 3, 5",
        "aka, 1, 0, 2, 4",
        "aka-prime, 1, 6, 7, 8"
    })
    void fullThenFastThenByPseudonym(String method, int resultIndication, char permanent, char pseudonym, char reauth) {
        Path card = Cli.card(hlr.newSubscriber());
        try (Hostapd hostapd = new Hostapd(hlr, "eap_sim_aka_result_ind=" + resultIndication)) {
            assertThat(Cli.kinds(Cli.authenticate(hostapd.radius(), method, "--card", card, "--reauth", 2)))
                    .containsExactly("full " + permanent, "fast " + reauth, "fast " + reauth);
            assertThat(Cli.kinds(Cli.authenticate(hostapd.radius(), method, "--card", card, "--full")))
                    .containsExactly("full " + pseudonym);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"aka", "aka-prime"})
    void resynchronises(String method) {
        try (Hostapd hostapd = new Hostapd(hlr)) {
            List<JsonNode> reports =
                    Cli.authenticate(hostapd.radius(), method, Cli.keys(hlr.newSubscriber()), "--sqn", "16f3b3f70fc2");
            assertThat(reports.get(0).path("resynchronised").asBoolean()).isTrue();
        }
    }

    @Test
    void naksItsWayToEapSimOnA2gCard() {
        try (Hostapd hostapd = new Hostapd(hlr)) {
            Program.Result result = Cli.run(
                    "peer",
                    "--server",
                    hostapd.radius(),
                    "--method",
                    "sim",
                    "--via",
                    "sim",
                    "--anonymous-identity",
                    "anonymous@example.org",
                    Cli.keys(hlr.newSubscriber()));
            assertThat(result.expect(0).out()).contains("EAP Nak", "Accepted: EAP-SIM");
        }
    }

    @Test
    void anUnknownSubscriberIsRejected() {
        try (Hostapd hostapd = new Hostapd(hlr)) {
            assertThat(Cli.run("peer", "--server", hostapd.radius(), "--method", "aka", Cli.keys(Service.unusedImsi()))
                            .expect(1)
                            .out())
                    .contains("Access-Reject");
        }
    }
}
