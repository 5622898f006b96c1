package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Capture;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Wireshark's dissectors read what we put on the wire. */
class TsharkIT {
    @Test
    void findsNothingMalformed() {
        Service hlr = Service.sharedLab();
        String imsi = hlr.newSubscriber();
        int radiusPort = Scratch.port();
        try (Capture capture = new Capture(
                        "udp port " + radiusPort + " or tcp port " + hlr.gsupPort,
                        "udp.port==" + radiusPort + ",radius",
                        "tcp.port==" + hlr.gsupPort + ",gsm_ipa");
                Service server = Service.startOn(
                        radiusPort, "server", "--quintet.vectors.url=gsup://127.0.0.1:" + hlr.gsupPort)) {
            String address = server.radius();
            Cli.authenticate(
                    address, "sim", Cli.keys(imsi), "--reauth", 1, "--anonymous-identity", "anonymous@example.org");
            Cli.authenticate(address, "aka", Cli.keys(imsi), "--reauth", 1, "--sqn", "0b604a81eca8");
            Cli.authenticate(address, "aka-prime", Cli.keys(imsi), "--reauth", 1, "--sqn", "16f3b3f70fc2");
            Cli.run("peer", "--server", address, "--method", "aka", Cli.keys(Service.unusedImsi()))
                    .expect(1);
            capture.finish();

            assertThat(capture.values(
                            "(radius || gsm_ipa) && (_ws.malformed || _ws.expert.severity >= warning)",
                            "_ws.expert.message"))
                    .isEmpty();
            assertThat(Set.copyOf(capture.values("eap.type", "eap.type")))
                    .containsExactlyInAnyOrder("1", "3", "18", "23", "50");
            assertThat(capture.values("radius.code != 1", "radius.authenticator.valid"))
                    .hasSizeGreaterThan(20)
                    .containsOnly("1");
            assertThat(Set.copyOf(capture.values("gsup", "gsup.msg_type"))).containsExactlyInAnyOrder("8", "9", "10");
            assertThat(capture.values("gsup.auts", "e212.imsi")).containsExactly(imsi, imsi);
        }
    }
}
