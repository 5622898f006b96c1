package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EmbeddedDatabase;
import dev.quintet.e2e.rig.FreeRadiusSite;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Radclient;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Accounting, Status-Server, Disconnect and CoA. */
class AccountingIT {
    private final Service lab = Service.sharedLab();
    private final History history = new History(lab);
    private final String nasName = "nas-" + Service.unusedImsi();

    @Test
    void radclientGetsItsStatusOnBothPorts() {
        assertThat(Radclient.send(lab.radiusPort, "status", "Message-Authenticator = 0x00"))
                .startsWith("Received Access-Accept");
        assertThat(Radclient.send(lab.acctPort, "status", "Message-Authenticator = 0x00"))
                .startsWith("Received Accounting-Response");
    }

    @Test
    void radclientsRecordsAreTiedToTheImsiThroughClass() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        List<RadiusPacket> replies = phone.accepted(lab).replies();
        String names = "NAS-Identifier = \"" + nasName
                + "\", Acct-Session-Id = \"<s1>\", Class = \"a proxy's\", Class = 0x"
                + replies.get(replies.size() - 1).find(RadiusAttribute.CLASS).orElseThrow();

        assertThat(Radclient.send(lab.acctPort, "acct", "Acct-Status-Type = Start, " + names))
                .startsWith("Received Accounting-Response");
        Radclient.send(
                lab.acctPort,
                "acct",
                "Acct-Status-Type = Interim-Update, Acct-Session-Time = 60, Acct-Input-Octets = 5, Acct-Input-Gigawords = 2, Message-Authenticator = 0x00, "
                        + names);

        assertThat(Cli.run("sessions", "list", "--imsi", phone.imsi, "--data", lab.data)
                        .expect(0)
                        .out())
                .containsPattern(phone.imsi + " .* 60 +8589934597 +0  live");
    }

    @Test
    void everyOrderOfRecordsAndTheirRepeatsGivesOneSession() {
        List<List<String>> records = List.of(
                List.of("Acct-Status-Type = Start"),
                List.of("Acct-Status-Type = 3", "Acct-Session-Time = 60", "Acct-Output-Octets = 4000000000"),
                List.of(
                        "Acct-Status-Type = Stop",
                        "Acct-Session-Time = 90",
                        "Acct-Output-Octets = 7",
                        "Acct-Output-Gigawords = 1",
                        "Acct-Terminate-Cause = Idle-Timeout"));
        try (RawNas nas = new RawNas(lab)) {
            for (String order : List.of("012", "021", "102", "120", "201", "210", "0011220", "2121")) {
                order.chars().forEach(index -> account(nas, order, records.get(index - '0')));
                assertThat(sessions(order))
                        .as(order)
                        .singleElement()
                        .extracting(session -> Stream.of("state", "seconds", "outputOctets", "terminateCause")
                                .map(field -> session.path(field).asString())
                                .toList())
                        .isEqualTo(List.of("ended", "90", "4294967303", "Idle-Timeout"));
            }
        }
    }

    @Test
    void aRestartOfTheNasEndsItsSessionsButARepeatOfItEndsNoLaterOne() {
        try (RawNas nas = new RawNas(lab);
                RawNas otherPort = new RawNas(lab)) {
            account(nas, "1", List.of("Acct-Status-Type = Start"));
            RadiusPacket on = account(nas, "on", List.of("Acct-Status-Type = Accounting-On"));
            account(nas, "1", List.of("Acct-Status-Type = Start"));
            otherPort.sendTo(lab.acctPort, on.encode());
            assertThat(otherPort.poll(Duration.ofSeconds(30))).isPresent();
            account(nas, "late", List.of("Acct-Status-Type = Start", "Acct-Delay-Time = 600"));

            assertThat(sessions("1"))
                    .extracting(session -> session.path("terminateCause").asString("live"))
                    .containsExactly("live", "Accounting-On");
            assertThat(sessions("late").get(0).path("state").asString()).isEqualTo("ended");
            account(nas, "off", List.of("Acct-Status-Type = Accounting-Off"));
            assertThat(sessions("1").get(0).path("terminateCause").asString()).isEqualTo("Accounting-Off");
        }
    }

    @Test
    void oneBssesRestartSparesAnotherAndALaterRecordRevivesItsOwn() {
        String first = "Called-Station-Id = 02-00-00-00-00-01:Staff";
        try (RawNas nas = new RawNas(lab)) {
            account(nas, "1", List.of("Acct-Status-Type = Start", first));
            account(nas, "2", List.of("Acct-Status-Type = Start", "Called-Station-Id = 02-00-00-00-00-02:Guest"));
            account(nas, "on", List.of("Acct-Status-Type = Accounting-On", first));
            assertThat(fields("1", "state", "terminateCause")).containsExactly("ended Accounting-On");
            assertThat(fields("2", "state")).containsExactly("live");

            account(nas, "1", List.of("Acct-Status-Type = 3", "Acct-Session-Time = 60"));
            assertThat(fields("1", "state", "terminateCause", "seconds")).containsExactly("live - 60");
        }
    }

    @Test
    void aLeanRecordErasesNothingAndAnotherStationHasAnotherSession() {
        try (RawNas nas = new RawNas(lab)) {
            account(
                    nas,
                    "1",
                    List.of(
                            "Acct-Status-Type = Start",
                            "NAS-IP-Address = 192.0.2.9",
                            "User-Name = ann",
                            "Calling-Station-Id = 02-00-00-00-00-0A",
                            "Framed-IP-Address = 10.0.0.7"));
            account(nas, "1", List.of("Acct-Status-Type = Stop", "Acct-Session-Time = 9"));
            account(nas, "1", List.of("Acct-Status-Type = Start", "Calling-Station-Id = 02-00-00-00-00-0B"));
        }
        assertThat(fields("1", "state", "userName", "station", "ipAddress"))
                .containsExactly("live - 02-00-00-00-00-0B -", "ended ann 02-00-00-00-00-0A 10.0.0.7");
    }

    @Test
    void withoutClassASessionIsJoinedToItsAccept() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        phone.attributes =
                List.of("NAS-Identifier = " + nasName, "Acct-Session-Id = 1", "Calling-Station-Id = 02-00-00-00-00-0A");
        phone.accepted(lab);
        try (RawNas nas = new RawNas(lab)) {
            account(nas, "1", List.of("Acct-Status-Type = Start", "Calling-Station-Id = 02:00:00:00:00:0a"));
            account(nas, "1", List.of("Acct-Status-Type = Start", "Calling-Station-Id = 02:00:00:00:00:0b"));
        }
        assertThat(fields("1", "imsi")).containsExactly("-", phone.imsi);
    }

    @Test
    void aRecordIsAcknowledgedOnlyOnceItIsCommitted() {
        try (RawNas nas = new RawNas(lab, "127.0.9.20", "range-secret")) {
            RadiusPacket start = record("range-secret", "held", List.of("Acct-Status-Type = Start"));
            new EmbeddedDatabase(lab).whileLocked("aaa.session", () -> {
                nas.sendTo(lab.acctPort, start.encode());
                history.drop("127.0.9.20", "store-unavailable");
                assertThat(nas.poll(Duration.ofMillis(1))).isEmpty();
            });
            nas.sendTo(lab.acctPort, start.encode());
            assertThat(nas.poll(Duration.ofSeconds(30)).map(RadiusPacket::title))
                    .contains("Accounting-Response");
            assertThat(sessions("held")).hasSize(1);
        }
    }

    @Test
    void aBadAuthenticatorHasItsOwnCause() {
        try (RawNas nas = new RawNas(lab, "127.0.9.21", "wrong")) {
            nas.sendTo(
                    lab.acctPort,
                    record("wrong", "forged", List.of("Acct-Status-Type = Start"))
                            .encode());
            assertThat(history.drop("127.0.9.21", "bad-authenticator")
                            .path("explanation")
                            .asString())
                    .contains("shared secret");
            assertThat(sessions("forged")).isEmpty();
        }
    }

    @Test
    void freeRadiusAndThenOurPeerObeyDisconnectAndCoa() {
        int coaPort = Scratch.port();
        lab.call(
                "PUT",
                "/api/v1/clients/local",
                "{\"address\": \"127.0.0.1\", \"secret\": \"" + Cli.SECRET + "\", \"coaPort\": " + coaPort + "}");
        try (RawNas nas = new RawNas(lab)) {
            account(nas, "known", List.of("Acct-Status-Type = Start", "User-Name = anonymous"));
            account(nas, "forgotten", List.of("Acct-Status-Type = Start"));
        }
        String known = sessions("known").get(0).path("id").asString();
        try (FreeRadiusSite nas = FreeRadiusSite.nas(coaPort, Cli.SECRET, "known")) {
            assertThat(Cli.run("sessions", "coa", known, "Session-Timeout=60", "Cisco-AVPair=a=b", "--data", lab.data)
                            .expect(0)
                            .out())
                    .contains("CoA-ACK");
            assertThat(lab.call("POST", "/api/v1/sessions/" + known + "/disconnect", "")
                            .body())
                    .contains("Disconnect-ACK");
            assertThat(lab.call(
                                    "POST",
                                    "/api/v1/sessions/"
                                            + sessions("forgotten")
                                                    .get(0)
                                                    .path("id")
                                                    .asString() + "/disconnect",
                                    "")
                            .body())
                    .contains("\"nak\"", "503 (session context not found)");
            assertThat(nas.program().output())
                    .contains("Session-Timeout = 60", "Cisco-AVPair = \"a=b\"", "User-Name = \"anonymous\"");
        }
        assertThat(Cli.run("sessions", "disconnect", known, "--data", lab.data)
                        .expect(3)
                        .err())
                .contains("nothing listens on its CoA port");

        String imsi = lab.newSubscriber();
        Program peer = Cli.start(
                        Map.of(),
                        "peer",
                        "--server",
                        lab.radius(),
                        "--method",
                        "aka",
                        Cli.keys(imsi),
                        "--online",
                        80,
                        "--interim",
                        1,
                        "--acct-port",
                        lab.acctPort,
                        "--coa-port",
                        coaPort)
                .awaitOutput("Interim-Update");
        String path = "/api/v1/sessions/"
                + history.await("/sessions?imsi=" + imsi, 1, session -> true)
                        .path("id")
                        .asString();
        assertThat(lab.call("POST", "/api/v1/sessions/" + known + "/disconnect", "")
                        .body())
                .contains("403 (NAS identification mismatch)");
        JsonNode online = history.get(path.substring("/api/v1".length()));
        try (RawNas nas = new RawNas(lab)) {
            // As after a re-authentication, accounting has a User-Name that the NAS no longer has.
            nas.sendTo(
                    lab.acctPort,
                    RawNas.secret(Cli.SECRET)
                            .hashedRequest(
                                    RadiusPacket.ACCOUNTING_REQUEST,
                                    1,
                                    RawNas.attributes(List.of(
                                            "Acct-Status-Type = 3",
                                            "Acct-Session-Time = 9999",
                                            "User-Name = earlier",
                                            "NAS-Identifier = "
                                                    + online.path("nasIdentifier")
                                                            .asString(),
                                            "Acct-Session-Id = "
                                                    + online.path("sessionId").asString())))
                            .encode());
            history.await(
                    "/sessions?imsi=" + imsi,
                    1,
                    session -> session.path("userName").asString().equals("earlier"));
        }
        assertThat(lab.call("POST", path + "/coa", "{\"attributes\": [\"Filter-Id = guests\"]}")
                        .body())
                .contains("CoA-ACK");
        assertThat(lab.call("POST", path + "/disconnect", "").body()).contains("Disconnect-ACK");
        assertThat(peer.finish().expect(0).out()).contains("CoA-Request with Filter-Id = guests", "Stop (Admin-Reset)");
        assertThat(lab.call("POST", path + "/disconnect", "").statusCode()).isEqualTo(409);
        lab.call("DELETE", "/api/v1/clients/local", "");
    }

    private RadiusPacket record(String secret, String sessionId, List<String> lines) {
        return RawNas.secret(secret)
                .hashedRequest(
                        RadiusPacket.ACCOUNTING_REQUEST,
                        Randomness.secure().next(1).u8(0),
                        RawNas.attributes(Stream.concat(
                                        lines.stream(),
                                        Stream.of(
                                                "NAS-Identifier = " + nasName,
                                                "Acct-Session-Id = " + sessionId,
                                                "Connect-Info = " + System.nanoTime()))
                                .toList()));
    }

    private RadiusPacket account(RawNas nas, String sessionId, List<String> lines) {
        RadiusPacket request = record(Cli.SECRET, sessionId, lines);
        nas.sendTo(lab.acctPort, request.encode());
        assertThat(nas.poll(Duration.ofSeconds(30)).map(RadiusPacket::title)).contains("Accounting-Response");
        return request;
    }

    private List<String> fields(String sessionId, String... names) {
        return sessions(sessionId).stream()
                .map(session -> Stream.of(names)
                        .map(name -> session.path(name).asString("-"))
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    private List<JsonNode> sessions(String sessionId) {
        return history.get("/sessions?state=all&limit=1000")
                .path("items")
                .valueStream()
                .filter(session -> session.path("nasIdentifier").asString("").equals(nasName)
                        && session.path("sessionId").asString().equals(sessionId))
                .toList();
    }
}
