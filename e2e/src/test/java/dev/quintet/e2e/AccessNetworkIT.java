package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.core.sim.Imsi;
import dev.quintet.e2e.rig.Certificates;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EapolTest;
import dev.quintet.e2e.rig.FreeRadiusSite;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.MockNas;
import dev.quintet.e2e.rig.Pcscd;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Radclient;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.RawRadSec;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Tools;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Policy, RadSec and proxies. */
class AccessNetworkIT {
    private static final String POLICY = """
        quintet.policy.rules:
          - {name: closed, ssid: Closed, action: deny, notification: 1026}
          - {realm: "*.blocked.example", action: deny}
          - {imsi-prefix: 001010000000009, methods: [aka-prime], network-name: HRPD}
          - {client: "radsec:proxy.test", reply: ["Filter-Id = over-tls"]}
          - ssid: Staff
            vlan: 42
            reply: ["Session-Timeout = 3600", "Filter-Id = staff", "Aruba-User-Role = employee", "Vendor-9-1 = a=b"]
          - {ssid: Acme, reply: ["Acme-Role = Guest", "Acme-Until = 2030-01-31T12:00:00Z", "Acme-Pin = 314159"]}
        """;
    private static final Path ACME = Scratch.file("dictionary.acme", """
        VENDOR Acme 32473 format=2,1
        BEGIN-VENDOR Acme
        ATTRIBUTE Acme-Role 300 integer
        ATTRIBUTE Acme-Until 2 date
        ATTRIBUTE Acme-Pin 3 string secret
        END-VENDOR Acme
        """);
    private static final Path ACME_ROLES =
            Scratch.file("roles, too", "VALUE Acme-Role Guest 1\nVALUE Acme-Role Staff 2\n");
    private static final List<Object> DICTIONARIES = List.of("--dictionary", ACME, "--dictionary", ACME_ROLES);

    private static final int RADSEC_PORT = Scratch.port();
    private static Certificates authority;
    private static Service lab;
    private static History history;

    @BeforeAll
    static void start() {
        authority = new Certificates();
        lab = Service.start(
                "lab",
                "--config",
                Scratch.file("policy.yaml", POLICY),
                DICTIONARIES,
                authority.issue("aaa.test").bundle("aaa"),
                "--quintet.radsec.ssl-bundle=aaa",
                "--quintet.radsec.port=" + RADSEC_PORT);
        history = new History(lab);
    }

    @AfterAll
    static void stop() {
        if (lab != null) {
            lab.close();
        }
    }

    @Test
    void aDenialComesAfterAuthenticationWithItsCodeAndAlsoEndsAFastOne() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        phone.accepted(lab);
        phone.attributes = List.of("Called-Station-Id = 02-00-00-00-00-02:Closed");
        assertThat(((Verdict.Failed) phone.authenticate(lab).verdict()).explanation())
                .contains("1026");
        assertThat(history.authentication(phone.imsi, 2).path("explanation").asString())
                .isEqualTo("The rule closed denies access.");

        phone.attributes = List.of();
        phone.settings = PeerSettings.of(List.of(EapMethod.SIM), new Imsi(phone.imsi), "wlan.Blocked.Example");
        assertThat(((Verdict.Failed) phone.authenticate(lab).verdict()).explanation())
                .contains("1031");
    }

    @ParameterizedTest
    @CsvSource({
        "Called-Station-Id, floor2-ap7:Closed",
        "Called-Station-Id, 0200.0000.0002:Closed",
        "Cisco-AVPair, cisco-wlan-ssid=Closed",
        "Aruba-Essid-Name, Closed",
        "Ruckus-SSID, Closed",
        "Fortinet-SSID, Closed",
        "Siemens-SSID, Closed",
        "Symbol-Current-ESSID, Closed",
        "Trapeze-SSID, Closed",
        "3Com-SSID, Closed",
        "Adtran-SSID, Closed"
    })
    void aDeniedSsidIsFoundInEveryForm(String attribute, String value) {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        phone.attributes = List.of(attribute + " = " + value);
        assertThat(phone.authenticate(lab).verdict()).isInstanceOf(Verdict.Failed.class);
        JsonNode entry = history.authentication(phone.imsi, 1);
        assertThat(List.of("explanation", "ssid", "ssidSource"))
                .map(field -> entry.path(field).asString())
                .containsExactly("The rule closed denies access.", "Closed", attribute);
    }

    @Test
    void theCommandsShowTheSsidAndADenyRuleThatSeesNoneIsReportedOnce() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        phone.attributes = List.of("Called-Station-Id = 02-00-00-00-00-02");
        phone.accepted(lab);
        phone.accepted(lab);
        phone.attributes = List.of("Called-Station-Id = ap7:Café");
        phone.accepted(lab);
        String id = history.authentication(phone.imsi, 3).path("id").asString();

        assertThat(history.get("/authentications?ssid=Caf%C3%A9").path("items"))
                .map(entry -> entry.path("id").asString())
                .containsExactly(id);
        assertThat(Cli.run("trace", id, "--data", lab.data).expect(0).out())
                .contains("\"Caf\\xc3\\xa9\", from Called-Station-Id");
        assertThat(Cli.run("history", "--data", lab.data).expect(0).out())
                .containsPattern(id + " .* Caf")
                .contains("Warning: The rule closed denies the SSID");
        assertThat(lab.program().output()).containsOnlyOnce("the client \"loopback\" sent a request with no SSID");
    }

    @Test
    void aRuleChoosesTheMethodAndTheNetworkNameEvenBehindAnAnonymousIdentity() {
        Phone both = new Phone("001010000000009", EapMethod.AKA, EapMethod.AKA_PRIME);
        both.settings = both.settings.withChallengePolicy("HRPD", 2);
        assertThat(both.accepted(lab).method()).contains(EapMethod.AKA_PRIME);
        both.settings = both.forgetReauth().settings.withIdentities(Optional.empty(), Optional.of(Nai.of("anonymous")));
        both.accepted(lab);

        Phone sim = new Phone("001010000000009", EapMethod.SIM);
        sim.settings = sim.settings.withIdentities(Optional.empty(), Optional.of(Nai.of("1anonymous")));
        sim.authenticate(lab);
        assertThat(history.authentication(sim.imsi, 3).path("explanation").asString())
                .contains("does not allow EAP-SIM");
    }

    @Test
    void aUsersDictionaryServesThePolicyTheTraceAndThePeer() {
        String imsi = lab.newSubscriber();
        List<Object> flags = List.of(
                Cli.keys(imsi),
                DICTIONARIES,
                "--attribute",
                "Called-Station-Id=Acme",
                "--attribute",
                "Acme-Role=Staff");

        assertThat(Cli.authenticate(lab.radius(), "aka", flags).get(0).path("attributes"))
                .map(field -> field.path("name").asString() + " = "
                        + field.path("value").asString())
                .contains("Acme-Role = Guest", "Acme-Until = 2030-01-31T12:00:00Z", "Acme-Pin = (masked)");
        assertThat(Cli.run("peer", "--server", lab.radius(), "--method", "sim", flags)
                        .expect(0)
                        .out())
                .contains("Acme-Role = Guest");

        JsonNode entry = history.authentication(imsi, 2);
        assertThat(entry.toString()).doesNotContain(Octets.utf8("314159").hex());
        assertThat(Cli.run("trace", entry.path("id").asString(), "--data", lab.data)
                        .expect(0)
                        .out())
                .contains("Acme-Role = Staff", "Acme-Role = Guest", "Acme-Pin = (masked)");
    }

    @Test
    void aCoaRequestTakesTheNamesOfTheServersDictionary() {
        try (MockNas nas = new MockNas(lab, "127.0.15.1", sent -> MockNas.ACK)) {
            assertThat(Cli.run("sessions", "coa", nas.sessionId, "Acme-Role=Staff", "--json", "--data", lab.data)
                            .expect(0)
                            .out())
                    .contains("Acme-Role = Staff");
            assertThat(nas.requests.get(0)).contains("Vendor-32473 = 0x012C0700000002");
            assertThat(Cli.run("sessions", "coa", nas.sessionId, "Acme-Role=Boss", "--data", lab.data)
                            .expect(2)
                            .err())
                    .contains("one of its named values: Guest, Staff");
        }
    }

    @Test
    void configCheckReadsTheDictionariesAndThePolicyWithThem() {
        Path policy = Scratch.file("policy.yaml", POLICY);
        Path broken = Scratch.file("dictionary", "# Ours\nATTRIBUTE Acme-Role 1 intger\n");

        assertThat(Cli.run("config", "check", "--config", policy, "--dictionary", ACME)
                        .expect(2)
                        .err())
                .contains("reply must give Acme-Role a number", policy + ", line 9");
        assertThat(Cli.run("config", "check", "--dictionary", broken).expect(2).err())
                .contains(broken + ", line 2: 'intger' is not a type");
    }

    @Test
    void radclientShowsThePolicysAttributes() {
        Supplicant peer = new Phone(lab.newSubscriber(), EapMethod.AKA).supplicant();
        String reply = "EAP-Message = 0x0100000501";
        while (!reply.contains("Received Access-Accept")) {
            Octets response = ((PeerStep.Respond) peer.receive(Octets.fromHex(values(reply, "EAP-Message"))))
                    .packet()
                    .encode();
            String state = reply.contains("State") ? ", State = 0x" + values(reply, "State") : "";
            reply = Radclient.send(
                    lab.radiusPort,
                    "auth",
                    "Called-Station-Id = \"Staff\", Chargeable-User-Identity = 0x00, Message-Authenticator = 0x00, EAP-Message = 0x"
                            + response + state);
        }
        assertThat(reply)
                .contains(
                        "Session-Timeout = 3600",
                        "Filter-Id = \"staff\"",
                        "Aruba-User-Role = \"employee\"",
                        "Cisco-AVPair = \"a=b\"",
                        "Tunnel-Type:0 = VLAN",
                        "Tunnel-Medium-Type:0 = IEEE-802",
                        "Tunnel-Private-Group-Id:0 = \"42\"",
                        "Chargeable-User-Identity = 0x",
                        "Class = 0x");
    }

    @Test
    void aChargeableIdentityIsGivenOnRequestAndDiffersByOperator() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        assertThat(cui(phone)).isEmpty();
        Optional<Octets> first = cui(phone, "Chargeable-User-Identity = 0x00");
        assertThat(first.orElseThrow().latin1()).doesNotContain(phone.imsi.substring(5));
        assertThat(cui(phone, "Chargeable-User-Identity = 0x00")).isEqualTo(first);
        assertThat(cui(phone, "Chargeable-User-Identity = 0x00", "Operator-Name = 1other.example"))
                .isPresent()
                .isNotEqualTo(first);
    }

    @Test
    void eapolTestAuthenticatesThroughRadsecproxyAndThroughFreeRadius() {
        Certificates.Holder proxy = authority.issue("proxy.test");
        int tlsFront = Scratch.port();
        int udpFront = Scratch.port();
        Path settings = Scratch.file("radsecproxy.conf", """
            ListenUDP 127.0.0.1:%d
            tls default {
                CACertificateFile %s
                CertificateFile %s
                CertificateKeyFile %s
            }
            client 127.0.0.1 {
                type udp
                secret %s
            }
            server 127.0.0.1 {
                type tls
                port %d
                secret radsec
                StatusServer on
            }
            realm * {
                server 127.0.0.1
            }
            """.formatted(
                        tlsFront, proxy.trusted(), proxy.certificate(), proxy.key(), Cli.SECRET, RADSEC_PORT));
        try (Pcscd pcscd = new Pcscd();
                Program card = pcscd.insert(Cli.keys(lab.newSubscriber()));
                Program radsecproxy = Program.start(
                                Map.of(), Tools.require("radsecproxy", "radsecproxy"), "-f", "-d", 3, "-c", settings)
                        .awaitOutput(" up");
                FreeRadiusSite freeRadius = FreeRadiusSite.proxy(udpFront, lab.radiusPort)) {
            assertThat(EapolTest.run(pcscd, tlsFront, EapMethod.AKA_PRIME, 1)
                            .expect(0)
                            .out())
                    .contains("MPPE keys OK: 2  mismatch: 0", "Attribute 11 (");
            assertThat(EapolTest.run(pcscd, udpFront, EapMethod.SIM, 1)
                            .expect(0)
                            .out())
                    .contains("MPPE keys OK: 2  mismatch: 0");
        }
    }

    @Test
    void badTlsClientsEachHaveTheirCauseAndDisturbNoOther() throws IOException {
        Certificates.Holder good = authority.issue("nas.test");
        String imsi = lab.newSubscriber();
        try (Socket stalled = new Socket(InetAddress.getLoopbackAddress(), RADSEC_PORT)) {
            stalled.getOutputStream().write(0x16);
            openssl(authority.expired(good), "");
            openssl(new Certificates().issue("stranger.test"), "");
            history.drop("127.0.0.1", "certificate-expired");
            history.drop("127.0.0.1", "certificate-untrusted");
            assertThat(Cli.run(peer(imsi, good.trusting(new Certificates())))
                            .expect(1)
                            .err())
                    .startsWith("No RadSec connection");

            Program peer = Cli.start(Map.of(), peer(imsi, good), "--reauth", 1, "--online", 80)
                    .awaitOutput("Accounting Start");
            JsonNode session = history.await("/sessions?imsi=" + imsi, 1, any -> true);
            assertThat(session.path("client").asString()).isEqualTo("radsec:nas.test");
            assertThat(lab.call(
                                    "POST",
                                    "/api/v1/sessions/" + session.path("id").asString() + "/coa",
                                    "{\"attributes\": [\"Session-Timeout = 1\"]}")
                            .body())
                    .contains("CoA-ACK");
            assertThat(peer.finish().expect(0).out()).contains("fast re-authentication", "Stop (Session-Timeout)");

            assertThat(history.drop("127.0.0.1", "tls-stalled")
                            .path("explanation")
                            .asString())
                    .contains("handshake");
        }
    }

    @Test
    void aMalformedAnswerEndsItsRadSecConnection() {
        Certificates.Holder holder = authority.issue("garbled.test");
        // A Disconnect-ACK whose one attribute has the length 1.
        String answer = ")\1\0\26" + "a".repeat(16) + "\1\1";

        openssl(holder, answer);

        assertThat(history.drop("127.0.0.1", "malformed").path("explanation").asString())
                .contains("malformed packet");
    }

    @Test
    void aProbeWithoutMessageAuthenticatorIsRejectedAndItsConnectionStays() throws IOException {
        Octets nonce = Randomness.secure().next(RadiusPacket.AUTHENTICATOR_SIZE);
        RadiusPacket pap = new RadiusPacket(
                RadiusPacket.ACCESS_REQUEST,
                1,
                nonce,
                List.of(RadiusAttribute.of(RadiusAttribute.USER_NAME, "probe"), new RadiusAttribute(2, nonce)));
        try (RawRadSec nas = new RawRadSec("127.0.6.1", RADSEC_PORT, authority.issue("probe.test"))) {
            RadiusPacket reject = nas.exchange(pap).orElseThrow();
            assertThat(reject.code()).isEqualTo(RadiusPacket.ACCESS_REJECT);
            assertThat(SharedSecret.RADSEC.checkReply(reject, pap)).isEqualTo(SharedSecret.Check.VALID);

            nas.send(new RadiusPacket(RadiusPacket.STATUS_SERVER, 2, nonce, List.of()));
            nas.send(new RadiusPacket(99, 3, nonce, List.of()));
            history.drop("127.0.6.1", "no-message-authenticator");
            history.drop("127.0.6.1", "unsupported-code");
            assertThat(nas.exchange(SharedSecret.RADSEC.request(4, nonce, RawNas.identity("anonymous")))
                            .map(RadiusPacket::code))
                    .contains(RadiusPacket.ACCESS_CHALLENGE);

            assertThat(nas.exchange(new RadiusPacket(RadiusPacket.ACCESS_REQUEST, 5, nonce, RawNas.identity("x"))))
                    .isEmpty();
        }
    }

    @Test
    void anotherSecretOverTlsIsToldWhichItMustBe() throws IOException {
        SharedSecret other = RawNas.secret("another");
        Certificates.Holder holder = authority.issue("secret.test");
        for (Map.Entry<String, RadiusPacket> wrong : Map.of(
                        "wrong-secret", other.request(1, Randomness.secure().next(16), RawNas.identity("x")),
                        "bad-authenticator", other.hashedRequest(RadiusPacket.ACCOUNTING_REQUEST, 1, List.of()))
                .entrySet()) {
            try (RawRadSec nas = new RawRadSec("127.0.6.2", RADSEC_PORT, holder)) {
                assertThat(nas.exchange(wrong.getValue())).isEmpty();
            }
            assertThat(history.drop("127.0.6.2", wrong.getKey())
                            .path("explanation")
                            .asString())
                    .contains("must be \"radsec\"");
        }
    }

    @Test
    void eachFailedHandshakeNamesItsOwnCause() {
        List<Object> good = credentials(authority.issue("good.test"));
        Map<String, List<Object>> cases = Map.of(
                "lacks clientAuth", credentials(authority.issueWith("a.test", "extendedKeyUsage=serverAuth")),
                "lacks digitalSignature", credentials(authority.issueWith("b.test", "keyUsage=keyAgreement")),
                "from no authority", credentials(new Certificates().issue("c.test")),
                "has expired", credentials(authority.expired(authority.issue("d.test"))),
                "showed no certificate", List.of(),
                "does not trust the authority", List.of(good, "-verify_return_error", "-tls1_2"),
                "no TLS version in common", List.of(good, "-tls1_1", "-cipher", "ALL:@SECLEVEL=0"),
                "no cipher suite in common", List.of(good, "-tls1_2", "-cipher", "AES128-SHA"));
        int host = 10;
        for (Map.Entry<String, List<Object>> failure : cases.entrySet()) {
            String source = "127.0.6." + host++;
            openssl(List.of(failure.getValue(), "-bind", source + ":0"), "");
            assertThat(history.await(
                                    "/drops",
                                    1,
                                    drop -> drop.path("source").asString().equals(source))
                            .path("explanation")
                            .asString())
                    .contains(failure.getKey());
        }
    }

    private static List<Object> credentials(Certificates.Holder holder) {
        return List.of("-cert", holder.certificate(), "-key", holder.key());
    }

    private static void openssl(Certificates.Holder holder, String input) {
        openssl(credentials(holder), input);
    }

    private static void openssl(List<Object> flags, String input) {
        Program.start(Map.of(), "openssl", "s_client", "-quiet", "-connect", "127.0.0.1:" + RADSEC_PORT, flags)
                .type(input)
                .finish();
    }

    private static List<Object> peer(String imsi, Certificates.Holder holder) {
        return List.of(
                "peer",
                "--radsec",
                "--server",
                "127.0.0.1:" + RADSEC_PORT,
                "--tls-cert",
                holder.certificate(),
                "--tls-key",
                holder.key(),
                "--tls-ca",
                holder.trusted(),
                "--method",
                "aka",
                Cli.keys(imsi));
    }

    private static Optional<Octets> cui(Phone phone, String... attributes) {
        phone.attributes = List.of(attributes);
        List<RadiusPacket> replies = phone.accepted(lab).replies();
        return replies.get(replies.size() - 1).find(RadiusAttribute.CHARGEABLE_USER_IDENTITY);
    }

    private static String values(String reply, String name) {
        return Pattern.compile(name + " = 0x(\\w+)")
                .matcher(reply)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.joining());
    }
}
