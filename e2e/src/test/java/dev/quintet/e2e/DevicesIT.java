package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.core.peer.Quirk;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.Requests;
import dev.quintet.e2e.rig.Service;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What real supplicants do, played by our peer over the wire. */
class DevicesIT {
    private static final String REALM = "wlan.mnc001.mcc001.3gppnetwork.org";
    private static Service lab;

    /** It has the settings that only some devices need. */
    private static Service tuned;

    @BeforeAll
    static void start() {
        lab = Service.sharedLab();
        tuned = Service.start(
                "lab",
                "--quintet.eap.strict-bidding=true",
                "--quintet.reauth.methods=aka,sim",
                "--quintet.pseudonyms.methods=aka,aka-prime",
                "--quintet.conversations.timeout=5s",
                "--quintet.policy.rules[0].realm=plain.example",
                "--quintet.policy.rules[0].pseudonyms=false",
                "--quintet.policy.rules[0].reauth=false",
                "--quintet.policy.rules[1].realm=closed.example",
                "--quintet.policy.rules[1].action=deny");
    }

    @AfterAll
    static void stop() {
        tuned.close();
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void anOuterReauthenticationIdentityIsNotAskedForAgain(EapMethod method) {
        Phone phone = phone(lab, method);
        phone.settings = phone.settings.withResultIndication(false);
        assertThat(Requests.identityRequests(phone.accepted(lab))).containsExactly("AT_ANY_ID_REQ");
        PeerMemory spent = phone.memory.load(method);

        Authentication fast = phone.accepted(lab);
        assertThat(fast.isFast()).isTrue();
        assertThat(fast.replies()).hasSize(2);

        phone.memory.save(method, spent);
        assertThat(Requests.identityRequests(phone.accepted(lab))).containsExactly("AT_FULLAUTH_ID_REQ");
        assertThat(Requests.identityRequests(phone.forgetReauth().accepted(lab)))
                .containsExactly("AT_ANY_ID_REQ");
    }

    @Test
    void onlyStrictBiddingRefusesAPeerThatAskedForAkaAndHasAkaPrime() {
        assertThat(peer(lab, "aka,aka-prime").expect(0).out()).contains("Accepted: EAP-AKA full");

        Phone phone = phone(tuned, EapMethod.AKA, EapMethod.AKA_PRIME);
        assertThat(explanation(tuned, phone)).contains("AT_BIDDING", "quintet.eap.strict-bidding");
    }

    @Test
    void aForgedNakOfAkaPrimeIsStillNoticed() {
        Phone phone = phone(lab, EapMethod.AKA_PRIME, EapMethod.AKA);
        Supplicant victim = phone.supplicant();
        Supplicant forger = new Supplicant() {
            @Override
            public PeerStep receive(Octets eap) {
                return eap.size() > 4 && eap.u8(4) == EapMethod.AKA_PRIME.type()
                        ? new PeerStep.Respond(
                                EapPacket.response(eap.u8(1), EapPacket.NAK, Octets.of(EapMethod.AKA.type())))
                        : victim.receive(eap);
            }

            @Override
            public Optional<PeerFailure> failure() {
                return victim.failure();
            }
        };
        assertThat(phone.authenticate(lab, forger).verdict().toString()).contains("downgrade");
    }

    @ParameterizedTest
    @CsvSource({
        "SIM, open.example, false, true",
        "AKA, open.example, true, true",
        "AKA_PRIME, open.example, true, false",
        "AKA, plain.example, false, false"
    })
    void temporaryIdentitiesAreOffForAMethodOrARule(EapMethod method, String realm, boolean pseudonym, boolean reauth) {
        Phone phone = inRealm(phone(tuned, method), realm);
        phone.accepted(tuned);
        assertThat(phone.memory.load(method).pseudonym().isPresent()).isEqualTo(pseudonym);
        assertThat(phone.memory.load(method).reauth().isPresent()).isEqualTo(reauth);
        assertThat(phone.accepted(tuned).isFast()).isEqualTo(reauth);
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void theOuterRealmStandsInForAMissingInnerOne(EapMethod method) {
        Phone phone = phone(lab, method);
        phone.settings = phone.settings.withQuirks(Set.of(Quirk.NO_REALM_IN_AT_IDENTITY));
        assertThat(phone.accepted(lab).identity().realm()).isEmpty();
        assertThat(reauthId(phone, method).realm()).isEqualTo(REALM);
    }

    @Test
    void aRuleSeesTheOuterRealmToo() {
        Phone phone = inRealm(phone(tuned, EapMethod.AKA), "closed.example");
        phone.settings = phone.settings.withQuirks(Set.of(Quirk.NO_REALM_IN_AT_IDENTITY));
        assertThat(explanation(tuned, phone)).contains("denies access");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void aPseudonymOutlivesOtherLoginsOfItsSim(EapMethod method) {
        Phone laptop = phone(lab, method);
        laptop.settings = laptop.settings.withConservativePolicy(true).withQuirks(Set.of(Quirk.NO_REAUTH));
        laptop.accepted(lab);
        for (int login = 0; login < 3; login++) {
            new Phone(laptop.imsi, method).accepted(lab);
        }
        assertThat(laptop.accepted(lab).identity().imsi()).isEmpty();
    }

    @Test
    void aDeviceThatWithholdsItsImsiIsToldToForgetAnotherLabsPseudonym() {
        Path card = Cli.card("001010000000007");
        Cli.authenticate(tuned.radius(), "aka", "--card", card, "--device", "windows");

        assertThat(Cli.run(
                                "peer",
                                "--server",
                                lab.radius(),
                                "--method",
                                "aka",
                                "--card",
                                card,
                                "--device",
                                "windows",
                                "--realm",
                                "forget.example")
                        .expect(1)
                        .out())
                .contains("withholds");
        assertThat(new History(lab)
                        .await(
                                "/authentications?cause=client-error",
                                1,
                                item -> item.path("identity").asString().endsWith("@forget.example"))
                        .path("explanation")
                        .asString())
                .contains("AT_PERMANENT_ID_REQ", "another AAA", "must forget that pseudonym");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1", "2", "3", "5", "7", "f"})
    void anotherAaasReauthenticationIdentityGetsARequestForAFullOne(String first) {
        try (RawNas nas = new RawNas(lab)) {
            RadiusPacket start = nas.exchange(RawNas.identity("1anonymous@" + REALM));
            EapPacket response = MessageBuilder.response(
                            start.eapMessage().orElseThrow().u8(1), EapMethod.SIM, Subtype.SIM_START)
                    .add(AttributeType.AT_IDENTITY.of(Octets.utf8(first + "f3c1e0b7a9d4c2e8b6a5d0f19e7c3b2")))
                    .build();
            List<RadiusAttribute> attributes = new ArrayList<>(RadiusAttribute.eapMessage(response.encode()));
            attributes.addAll(start.all(RadiusAttribute.STATE));

            assertThat(Requests.identityRequests(List.of(start, nas.exchange(attributes))))
                    .containsExactly("AT_ANY_ID_REQ", "AT_FULLAUTH_ID_REQ");
        }
    }

    /** In the second run the NUL is added behind the peer's back, so its keys cannot depend on how our code treats it. */
    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void trailingNulsEnterNeitherKeysNorIssuedIdentities(EapMethod method) {
        Phone phone = phone(lab, method);
        Nai terminated = Nai.of(phone.settings.permanent(method) + "\0\0");
        phone.settings = phone.settings.withIdentities(Optional.of(terminated), Optional.empty());
        assertThat(phone.accepted(lab).identity()).isEqualTo(terminated);
        assertThat(reauthId(phone, method).realm()).isEqualTo(REALM);

        phone.responseFault = response -> response.type() == EapPacket.IDENTITY
                ? EapPacket.response(
                        response.identifier(), response.type(), Octets.concat(response.data(), Octets.of(0)))
                : response;
        assertThat(phone.accepted(lab).isFast()).isTrue();
        assertThat(reauthId(phone, method).realm()).isEqualTo(REALM);
    }

    @ParameterizedTest
    @ValueSource(strings = {REALM, "nai.epc.mnc001.mcc001.3gppnetwork.org"})
    void everyDefaultRequestFitsAQmiModem(String realm) {
        for (EapMethod method : EapMethod.values()) {
            Phone phone = inRealm(phone(lab, method), realm);
            List<RadiusPacket> replies = new ArrayList<>(phone.accepted(lab).replies());
            replies.addAll(phone.accepted(lab).replies());
            assertThat(Requests.in(replies)
                            .map(request -> request.packet().encode().size()))
                    .hasSize(5)
                    .allMatch(size -> size <= 256);
        }
    }

    @Test
    void aResLengthInBytesIsNamed() {
        Phone phone = phone(lab, EapMethod.AKA);
        Octets challengeWithRes = Octets.fromHex("010000 0303 0040");
        phone.responseFault = response -> response.data().startsWith(challengeWithRes)
                ? EapPacket.response(
                        response.identifier(), response.type(), response.data().overwrite(6, Octets.of(8)))
                : response;
        assertThat(explanation(lab, phone)).contains("AT_RES", "counts bits", "64");
    }

    @Test
    void theRealmFollowsTheMccOrTheFlag() {
        String imsi = "310410000000012";
        assertThat(lab.call(
                                "POST",
                                "/api/v1/subscribers",
                                "{\"imsi\": \"" + imsi + "\", \"k\": \"" + Cli.K + "\", \"opc\": \"" + Cli.OPC + "\"}")
                        .statusCode())
                .isEqualTo(201);
        assertThat(identity(Cli.authenticate(lab.radius(), "aka", Cli.keys(imsi))))
                .contains("mnc410.mcc310");
        assertThat(identity(Cli.authenticate(lab.radius(), "aka", Cli.keys(imsi), "--mnc-length", 2)))
                .contains("mnc041.mcc310");

        for (List<String> flags : List.of(List.<String>of(), List.of("--mnc-length", "2"))) {
            Cli.run(
                            "load",
                            "--server",
                            lab.radius(),
                            "--method",
                            "sim",
                            "--count",
                            1,
                            "--in-flight",
                            1,
                            "--warm-up",
                            0,
                            Cli.keys(imsi),
                            flags)
                    .expect(0);
        }
        assertThat(new History(lab)
                        .await(
                                "/authentications?imsi=" + imsi,
                                2,
                                item -> item.path("method").asString().equals("sim"))
                        .path("identity")
                        .asString())
                .contains("mnc041");
        new History(lab)
                .await(
                        "/authentications?imsi=" + imsi,
                        1,
                        item -> item.path("identity").asString().startsWith("1" + imsi + "@wlan.mnc410."));
    }

    @Test
    void thePeerPlaysAndroid() {
        assertThat(peer(lab, "aka", "--device", "android", "--reauth", 2)
                        .expect(0)
                        .out())
                .contains("fast re-authentication, 2 round trips");
        assertThat(peer(lab, "aka-prime", "--device", "android").expect(1).out())
                .contains("quintet.reauth.methods");
        peer(tuned, "aka-prime", "--device", "android").expect(0);
        assertThat(peer(lab, "sim", "--device", "android", "--reauth", 1)
                        .expect(2)
                        .err())
                .contains("does not run in EAP-SIM");
    }

    @ParameterizedTest
    @CsvSource({"skip, peer-timeout", "refuse, client-error"})
    void aDeviceThatTakesNoIdentityRoundIsToldTheSetting(String mode, String cause) {
        String imsi = tuned.newSubscriber();
        assertThat(Cli.run(
                                "peer",
                                "--server",
                                tuned.radius(),
                                "--method",
                                "aka",
                                Cli.keys(imsi),
                                "--identity-round",
                                mode)
                        .expect(1)
                        .out())
                .contains("Failed (policy)", "AT_ANY_ID_REQ");
        JsonNode entry = new History(tuned).authentication(imsi, 1);
        assertThat(entry.path("cause").asString()).isEqualTo(cause);
        assertThat(entry.path("explanation").asString())
                .contains("AT_ANY_ID_REQ", "quintet.eap.request-identity=false");
    }

    private static Phone phone(Service server, EapMethod... methods) {
        return new Phone(server.newSubscriber(), methods);
    }

    private static Phone inRealm(Phone phone, String realm) {
        phone.settings = PeerSettings.of(phone.settings.methods(), phone.settings.imsi(), realm);
        return phone;
    }

    private static Nai reauthId(Phone phone, EapMethod method) {
        return phone.memory.load(method).reauth().orElseThrow().identity();
    }

    private static Program.Result peer(Service server, String method, Object... flags) {
        return Cli.run(
                "peer",
                "--server",
                server.radius(),
                "--method",
                method,
                Cli.keys(server.newSubscriber()),
                List.of(flags));
    }

    private static String identity(List<JsonNode> reports) {
        return reports.get(0).path("identity").asString();
    }

    private static String explanation(Service server, Phone phone) {
        assertThat(phone.authenticate(server).isAccepted()).isFalse();
        return new History(server)
                .authentication(phone.imsi, 1)
                .path("explanation")
                .asString();
    }
}
