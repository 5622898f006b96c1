package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EmbeddedDatabase;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Tools;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RADIUS on real sockets. */
class RadiusIT {
    private final Service lab = Service.sharedLab();
    private final History history = new History(lab);

    @ParameterizedTest
    @CsvSource({"127.0.0.1, testing123", "::1, testing123", "127.0.9.5, range-secret", "127.0.9.9, narrow-secret"})
    void aClientIsKnownByItsNarrowestRange(String source, String secret) {
        Tools.need(
                !source.contains(":") || lab.program().output().contains("[::1]"), "this machine has no IPv6 loopback");
        try (RawNas nas = new RawNas(lab, source, secret)) {
            RadiusPacket challenge = nas.exchange(List.of(
                    RadiusAttribute.of(RadiusAttribute.PROXY_STATE, "a"),
                    RadiusAttribute.of(RadiusAttribute.EAP_MESSAGE, ""),
                    RadiusAttribute.of(RadiusAttribute.PROXY_STATE, "b")));

            assertThat(challenge.attributes()).extracting(RadiusAttribute::type).containsExactly(80, 79, 24, 33, 33);
            assertThat(challenge.all(RadiusAttribute.PROXY_STATE))
                    .extracting(state -> state.value().latin1())
                    .containsExactly("a", "b");
            assertThat(challenge.eapMessage().orElseThrow().hex()).matches("01..000501");
        }
    }

    @Test
    void aPacketThatFailsAuthenticationGetsSilenceACounterALogLineAndAPlaceInTheHistory() {
        try (RawNas stranger = new RawNas(lab, "127.0.8.1", Cli.SECRET);
                RawNas careless = new RawNas(lab, "127.0.9.7", "wrong")) {
            RadiusPacket request = careless.request(RawNas.identity("0001010000000001"));
            stranger.send(request.encode());
            for (int i = 0; i < 3; i++) {
                careless.send(request.encode());
            }
            careless.send(new RadiusPacket(1, 1, request.authenticator(), RawNas.identity("x")).encode());
            careless.send(new RadiusPacket(99, 1, request.authenticator(), List.of()).encode());
            careless.send(request.encode().slice(0, 30));

            assertThat(history.drop("127.0.8.1", "unknown-client")
                            .path("explanation")
                            .asString())
                    .contains("not a known client");
            Stream.of("no-message-authenticator", "unsupported-code", "malformed")
                    .forEach(cause -> history.drop("127.0.9.7", cause));
            assertThat(history.drop("127.0.9.7", "wrong-secret").path("count").asInt())
                    .isEqualTo(3);
            assertThat(stranger.poll(Duration.ofMillis(1))).isEmpty();
            assertThat(careless.poll(Duration.ofMillis(1))).isEmpty();
        }
        assertThat(lab.program().output())
                .containsOnlyOnce("from 127.0.9.7: the client \"range\" sent a wrong Message-Authenticator");
        assertThat(lab.call("GET", "/actuator/prometheus", "", "none").body())
                .containsPattern("quintet_radius_dropped_total\\{reason=\"wrong-secret\"} [1-9]");
    }

    @Test
    void dropsOfOneKindEachNameTheirOwnCause() {
        Octets nonce = Randomness.secure().next(16);
        SharedSecret right = RawNas.secret("range-secret");
        RadiusAttribute blank = new RadiusAttribute(RadiusAttribute.MESSAGE_AUTHENTICATOR, Octets.zeros(16));
        RadiusAttribute cut = new RadiusAttribute(RadiusAttribute.MESSAGE_AUTHENTICATOR, nonce.from(8));
        RadiusAttribute wrong = new RadiusAttribute(RadiusAttribute.MESSAGE_AUTHENTICATOR, nonce);
        record Case(int port, Octets datagram, String advice) {
            Case(int port, RadiusPacket packet, String advice) {
                this(port, packet.encode(), advice);
            }
        }
        int host = 100;
        for (Case known : List.of(
                new Case(lab.radiusPort, new RadiusPacket(1, 1, nonce, List.of()), "PAP test"),
                new Case(lab.radiusPort, new RadiusPacket(1, 1, nonce, List.of(blank)), "did not compute"),
                new Case(lab.radiusPort, new RadiusPacket(1, 1, nonce, List.of(cut)), "of 8 bytes"),
                new Case(lab.radiusPort, right.request(1, nonce, List.of(wrong)), "only one"),
                new Case(lab.radiusPort, RawNas.secret(Cli.SECRET).request(1, nonce, List.of()), "lab's default"),
                new Case(lab.radiusPort, right.hashedRequest(4, 1, List.of()), "--acct-port"),
                new Case(lab.radiusPort, right.hashedRequest(40, 1, List.of()), "only a NAS takes"),
                new Case(lab.radiusPort, Octets.fromHex("16fefd").padTo(60, 0), "DTLS"),
                new Case(lab.acctPort, right.request(1, nonce, List.of()), "--radius-port"),
                new Case(lab.acctPort, new RadiusPacket(4, 1, Octets.zeros(16), List.of()), "did not compute"),
                new Case(lab.acctPort, right.hashedRequest(4, 1, List.of(wrong)), "under the right secret"),
                new Case(
                        lab.acctPort,
                        right.hashedRequest(4, 1, List.of(RadiusAttribute.of(40, "Start"))),
                        "of 5 bytes"))) {
            String source = "127.0.9." + host++;
            try (RawNas nas = new RawNas(lab, source, "range-secret")) {
                nas.sendTo(known.port(), known.datagram());
            }
            assertThat(history.await(
                                    "/drops",
                                    1,
                                    drop -> drop.path("source").asString().equals(source))
                            .path("explanation")
                            .asString())
                    .contains(known.advice());
        }
    }

    @Test
    void aStrayStateIsExplained() {
        try (RawNas owner = new RawNas(lab)) {
            Octets running = owner.exchange(RawNas.identity("0anonymous"))
                    .find(RadiusAttribute.STATE)
                    .orElseThrow();
            int host = 130;
            for (Map.Entry<String, Octets> stray : Map.of(
                            "another client began", running,
                            "has 8 bytes", running.from(8),
                            "store=postgres", Octets.zeros(16))
                    .entrySet()) {
                String source = "127.0.9." + host++;
                try (RawNas nas = new RawNas(lab, source, "range-secret")) {
                    nas.exchange(List.of(
                            new RadiusAttribute(RadiusAttribute.EAP_MESSAGE, Octets.fromHex("0202000817020000")),
                            new RadiusAttribute(RadiusAttribute.STATE, stray.getValue())));
                }
                assertThat(history.await("/authentications?nas=" + source, 1, any -> true)
                                .path("explanation")
                                .asString())
                        .contains(stray.getKey());
            }
        }
    }

    @Test
    void aRequestWithoutEapIsRejectedWithTheReason() {
        try (RawNas nas = new RawNas(lab)) {
            RadiusPacket reject = nas.exchange(List.of(RadiusAttribute.of(RadiusAttribute.USER_NAME, "bob")));
            assertThat(reject.code()).isEqualTo(RadiusPacket.ACCESS_REJECT);
            assertThat(reject.find(RadiusAttribute.REPLY_MESSAGE).orElseThrow().latin1())
                    .contains("no EAP-Message");
        }
    }

    @Test
    void aRetransmissionGetsTheSameBytesAndNoSecondVectorEvenWhileTheFirstIsInProgress() {
        String imsi = lab.newSubscriber();
        Supplicant peer = new Phone(imsi, EapMethod.AKA).supplicant();
        try (RawNas nas = new RawNas(lab);
                RawNas other = new RawNas(lab)) {
            RadiusPacket request = nas.request(RawNas.answer(peer, nas.exchange(RawNas.identity("0" + imsi))));
            new EmbeddedDatabase(lab).whileLocked("hlr.subscriber", () -> {
                nas.send(request.encode());
                nas.send(request.encode());
                // The server takes datagrams in order, so it has seen both once this is answered.
                other.exchange(List.of());
            });
            RadiusPacket challenge = nas.receive(request);
            nas.send(request.encode());

            assertThat(nas.receive(request)).isEqualTo(challenge);
            assertThat(Long.parseLong(
                                    history.get("/subscribers/" + imsi)
                                            .path("sqn")
                                            .asString(),
                                    16)
                            >> 5)
                    .isEqualTo(1);
            RadiusPacket accept = nas.exchange(RawNas.answer(peer, nas.exchange(RawNas.answer(peer, challenge))));
            assertThat(accept.code()).isEqualTo(RadiusPacket.ACCESS_ACCEPT);
            assertThat(history.authentication(imsi, 1).toString()).contains("Retransmissions of the last request: 2.");
        }
    }

    @Test
    void anIdentityInTheMiddleOfAMethodBeginsAgain() {
        String imsi = lab.newSubscriber();
        try (RawNas nas = new RawNas(lab)) {
            List<RadiusAttribute> again =
                    new ArrayList<>(nas.exchange(RawNas.identity("0" + imsi)).all(RadiusAttribute.STATE));
            again.addAll(RawNas.identity("1" + imsi));
            assertThat(nas.exchange(again).eapMessage().orElseThrow().u8(4)).isEqualTo(EapMethod.SIM.type());
        }
        assertThat(history.authentication(imsi, 1).path("cause").asString()).isEqualTo("peer-timeout");
    }

    @Test
    void addingAClientAgainSaysWhatItReplaced() {
        List<Object> add = List.of("clients", "add", "cellar", "--data", lab.data, "--address");
        assertThat(Cli.run(add, "127.0.11.1", "--secret", "first-secret")
                        .expect(0)
                        .output())
                .doesNotContain("Replaced");
        assertThat(Cli.run(add, "127.0.11.2", "--secret", "second-secret", "--coa-port", 1700)
                        .expect(0)
                        .out())
                .contains(
                        "Replaced the client cellar, which was at 127.0.11.1 with CoA port 3799. Its old secret no longer works.")
                .doesNotContain("-secret");
        assertThat(Cli.run(add, "127.0.11.3", "--secret", "second-secret", "--json")
                        .expect(0)
                        .json()
                        .path("replaced")
                        .toString())
                .isEqualTo("{\"address\":\"127.0.11.2\",\"coaPort\":1700,\"secretChanged\":false}");
        lab.call("DELETE", "/api/v1/clients/cellar", "");
    }

    @Test
    void aClientIsAddedAndRemovedWithNoRestart() {
        Cli.run("clients", "add", "attic", "--address", "127.0.7.0/24", "--secret", "attic-secret", "--data", lab.data)
                .expect(0);
        try (RawNas nas = new RawNas(lab, "127.0.7.3", "attic-secret")) {
            assertThat(nas.exchange(RawNas.identity("x")).code()).isEqualTo(RadiusPacket.ACCESS_CHALLENGE);
            assertThat(history.get("/clients").toString())
                    .contains("attic", "\"api\"", "narrow", "\"configuration\"")
                    .doesNotContain("-secret");
            assertThat(new EmbeddedDatabase(lab)
                            .ask("SELECT encode(secret, 'escape') FROM aaa.client WHERE name = 'attic'"))
                    .doesNotContain("attic-secret");

            assertThat(lab.call("DELETE", "/api/v1/clients/attic", "").statusCode())
                    .isEqualTo(204);
            nas.send(nas.request(RawNas.identity("x")).encode());
            assertThat(history.drop("127.0.7.3", "unknown-client").path("count").asInt())
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "far, 192.0.2.1, testing123, 400, a secret of your own",
        "far, 192.0.2.300, s, 400, address must be",
        "range, 192.0.2.1, s, 409, in the configuration",
        "twin, 127.0.9.9, s, 409, narrow has that address"
    })
    void aBadClientIsRefused(String name, String address, String secret, int status, String problem) {
        HttpResponse<String> response = lab.call(
                "PUT", "/api/v1/clients/" + name, "{\"address\": \"" + address + "\", \"secret\": \"" + secret + "\"}");
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.body()).contains(problem);
    }

    @Test
    void oneClientCannotContinueAnothersConversation() {
        try (RawNas nas = new RawNas(lab);
                RawNas other = new RawNas(lab, "127.0.9.5", "range-secret")) {
            List<RadiusAttribute> answer = RawNas.answer(
                    new Phone(lab.newSubscriber(), EapMethod.AKA).supplicant(),
                    nas.exchange(RawNas.identity("0anonymous")));
            assertThat(other.exchange(answer).code()).isEqualTo(RadiusPacket.ACCESS_REJECT);
            assertThat(nas.exchange(answer).code()).isEqualTo(RadiusPacket.ACCESS_CHALLENGE);
        }
    }

    @Test
    void anIdentityLongerThanOneAttributeIsSplitAndJoined() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.SIM);
        phone.settings = phone.settings.withIdentities(
                Optional.of(Nai.of("1" + phone.imsi + "@" + "r".repeat(215))), Optional.empty());
        assertThat(phone.accepted(lab).replies())
                .anyMatch(reply -> reply.all(RadiusAttribute.EAP_MESSAGE).size() > 1);
        assertThat(phone.accepted(lab).isFast()).isTrue();
    }

    @Test
    void noReplyRevealsTheImsi() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        assertThat(Stream.of(phone.accepted(lab), phone.accepted(lab)).flatMap(run -> run.replies().stream()))
                .noneMatch(reply -> reply.encode().latin1().contains(phone.imsi));
    }
}
