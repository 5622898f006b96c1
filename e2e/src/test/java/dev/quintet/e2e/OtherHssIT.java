package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.Certificates;
import dev.quintet.e2e.rig.FreeDiameter;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Leg;
import dev.quintet.e2e.rig.MagmaHss;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.RefusingHlr;
import dev.quintet.e2e.rig.Service;
import dev.quintet.peer.nas.Relay;
import dev.quintet.peer.nas.Verdict;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** Two replicas before mocks of other vendors' HSSs. Their names are the default, but for one prefix. */
class OtherHssIT {
    private static final String DEFAULT_NAME = "00101";
    private static final String OWN_NAMES = "00102";
    private static final String OVER_GSUP = "00103";
    private static final String SHARED = "--quintet.conversations.store=postgres";

    private static MagmaHss magma;
    private static RefusingHlr hlr;
    private static Service first;
    private static Service second;

    @BeforeAll
    static void start() {
        magma = new MagmaHss();
        hlr = new RefusingHlr();
        first = Service.start("server", settings("first.lab.example"));
        second = first.startBeside("server", settings("second.lab.example"));
    }

    @AfterAll
    static void stop() throws IOException {
        second.close();
        first.close();
        hlr.close();
        magma.close();
    }

    @Test
    void theNameOutlivesARestart() {
        Phone phone = new Phone(imsi(DEFAULT_NAME), EapMethod.AKA);
        phone.accepted(second);

        second.close();
        second.start();

        phone.accepted(second);
        phone.forgetReauth().accepted(second);
        assertThat(magma.takeOvers).doesNotContain(phone.imsi);
        assertThat(second.program().output()).contains("Origin-Host is " + magma.servers.get(phone.imsi));
    }

    /** The cards are ahead, so that a second MAR carries an AUTS. EAP-AKA' has to fall back each time. */
    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void marAndSarMayLeaveFromDifferentReplicas(EapMethod method) {
        for (String prefix : List.of(DEFAULT_NAME, OWN_NAMES)) {
            Phone phone = new Phone(imsi(prefix), Phone.KEYS, new Sqn(1L << 40), method);
            acceptedInTurn(phone, first, second);
            acceptedInTurn(phone, first, second);
            acceptedInTurn(phone.forgetReauth(), second, first);

            assertThat(magma.takeOvers.contains(phone.imsi)).isEqualTo(prefix.equals(OWN_NAMES));
        }
    }

    @Test
    void anOperatorsServerKeepsItsSubscriberAndIsNamed() {
        String imsi = imsi(DEFAULT_NAME);
        magma.servers.put(imsi, "aaa7.operator.example");

        assertThat(refusal(imsi, "hlr-refused"))
                .contains("aaa7.operator.example", "quintet.vectors.diameter.take-over");
        assertThat(magma.takeOvers).doesNotContain(imsi);
    }

    /** osmo-hlr from 1.9 for an unknown IMSI and for a subscriber without keys, and PyHSS. */
    @ParameterizedTest
    @CsvSource({
        "02010b, unknown-subscriber, does not know",
        "020102, unknown-subscriber, without keys",
        "'', hlr-refused, without a cause"
    })
    void aGsupErrorIsExplained(String elements, String cause, String advice) {
        hlr.elements = elements;

        assertThat(refusal(imsi(OVER_GSUP), cause)).contains(advice);
    }

    /** freeDiameter takes one connection for each name. */
    @Test
    void replicasShareTheirNameThroughARelay() {
        Certificates authority = new Certificates();
        try (FreeDiameter relay = new FreeDiameter(authority, magma.port(), false)) {
            List<String> flags = Program.flatten(
                    SHARED,
                    "--quintet.vectors.url=diameter://127.0.0.1:" + relay.tlsPort,
                    "--quintet.vectors.tls-bundle=own",
                    "--quintet.vectors.diameter.destination-realm=quintet.test",
                    authority.issue("*.aaa.quintet.test").bundle("own"));
            try (Service holder = first.startBeside("server", flags)) {
                holder.program().awaitOutput("Connected to the Diameter peer");
                try (Service replica = first.startBeside("server", flags)) {
                    replica.program().awaitOutput("Connected to the Diameter peer");
                    Phone phone = new Phone(imsi(DEFAULT_NAME), EapMethod.AKA);
                    acceptedInTurn(phone, holder, replica);
                    acceptedInTurn(phone.forgetReauth(), replica, holder);

                    assertThat(magma.takeOvers).doesNotContain(phone.imsi);
                    assertThat(holder.program().output()).doesNotContain("No link");
                }
            }
        }
    }

    private static void acceptedInTurn(Phone phone, Service one, Service other) {
        try (RawNas nas = new RawNas(one)) {
            Leg leg = new Leg(phone, nas);
            for (int round = 0; leg.goesOn(); round++) {
                leg.send(round % 2 == 0 ? one : other);
            }
            assertThat(leg.next()).isEqualTo(new Relay.End(new Verdict.Accepted()));
        }
    }

    private static String refusal(String imsi, String cause) {
        assertThat(new Phone(imsi, EapMethod.AKA).authenticate(first).isAccepted())
                .isFalse();
        JsonNode entry = new History(first).authentication(imsi, 1);
        assertThat(entry.path("cause").asString()).isEqualTo(cause);
        return entry.path("explanation").asString();
    }

    private static String imsi(String prefix) {
        return prefix + Service.unusedImsi().substring(prefix.length());
    }

    private static List<String> settings(String ownName) {
        String hss = "diameter://127.0.0.1:" + magma.port();
        return List.of(
                SHARED,
                "--quintet.vectors.url=" + hss,
                "--quintet.vectors.routes.named.prefixes=" + OWN_NAMES,
                "--quintet.vectors.routes.named.url=" + hss,
                "--quintet.vectors.routes.named.diameter.origin-host=" + ownName,
                "--quintet.vectors.routes.gsup.prefixes=" + OVER_GSUP,
                "--quintet.vectors.routes.gsup.url=" + hlr.url());
    }
}
