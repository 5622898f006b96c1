package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.EcdheGroup;
import dev.quintet.core.keys.ForwardSecrecy;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.core.privacy.CarrierKey;
import dev.quintet.core.privacy.RsaPem;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EapolTest;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Pcscd;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Tools;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.peer.nas.Nas;
import dev.quintet.peer.nas.RadiusTransport;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.wire.radius.RadiusAttribute;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Encrypted IMSIs against openssl, and forward secrecy and key names against eapol_test. */
class PrivacyIT {
    private static final Path FOLDER = Scratch.folder();
    private static final Path BARE_KEY = FOLDER.resolve("bare.key");
    private static final Path CERTIFICATE = FOLDER.resolve("new.crt");

    /** It offers forward secrecy, and has a key from keygen, one from openssl and a retired one. */
    private static Service lab;

    private final History history = new History(lab);

    @BeforeAll
    static void startLab() {
        openssl("genrsa", "-traditional", "-out", BARE_KEY, 2048);
        Cli.run("privacy", "keygen", FOLDER.resolve("new.key"), CERTIFICATE).expect(0);
        lab = Service.start(
                "lab",
                // The test swaps the identity on its way out, which the peer's own AT_CHECKCODE would give away.
                "--quintet.eap.checkcode=false",
                "--quintet.eap.forward-secrecy=offered",
                "--quintet.privacy.key-file=" + FOLDER.resolve("new.key"),
                "--quintet.privacy.keys.bare.file=" + BARE_KEY,
                "--quintet.privacy.keys.bare.identifier=CertificateSerialNumber=1234",
                "--quintet.privacy.keys.old.identifier=CertificateSerialNumber=01",
                "--quintet.privacy.keys.old.retired=true");
    }

    @AfterAll
    static void stopLab() {
        if (lab != null) {
            lab.close();
        }
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void anIdentityEncryptedByOpensslAuthenticates(EapMethod method) {
        Phone phone = new Phone(lab.newSubscriber(), method);
        Nai permanent = phone.settings.permanent(method);
        String ciphertext = encrypt(permanent, "sha256", "-inkey", BARE_KEY);
        showing(phone, ciphertext + ",CertificateSerialNumber=1234,Realm=@" + permanent.realm())
                .accepted(lab);

        JsonNode entry = history.authentication(phone.imsi, 1);
        assertThat(entry.path("outerIdentity").asString()).contains("anonymous");
        assertThat(entry.path("trace").toString())
                .contains("Decrypt the identity", "CertificateSerialNumber=1234", "decrypts to " + permanent);

        Phone unnamed = new Phone(phone.imsi, Phone.KEYS, Sqn.ZERO, method);
        showing(unnamed, encrypt(permanent, "sha256", "-certin", "-inkey", CERTIFICATE))
                .accepted(lab);
    }

    @Test
    void failuresLookAlikeFromOutsideAndDifferInTheHistory() {
        Nai permanent = Nai.permanent(EapMethod.AKA, new Imsi(lab.newSubscriber()), "");
        String good = encrypt(permanent, "sha256", "-certin", "-inkey", CERTIFICATE);
        Map<String, String> causes = Map.of(
                good + ",CertificateSerialNumber=99",
                "unknown-key-identifier",
                encrypt(permanent, "sha1", "-certin", "-inkey", CERTIFICATE),
                "undecryptable-identity",
                encrypt(Nai.of("nobody"), "sha256", "-certin", "-inkey", CERTIFICATE),
                "bad-identity");

        Set<List<Octets>> seen = new HashSet<>();
        causes.forEach((identity, cause) -> {
            seen.add(answersTo(identity));
            history.await("/authentications?cause=" + cause, 1, item -> true);
        });
        assertThat(seen)
                .containsExactly(List.of(Octets.fromHex("0102000c170c00000c014000"), Octets.fromHex("04020004")));

        assertThat(answersTo(good + ",CertificateSerialNumber=01"))
                .startsWith(Octets.fromHex("0102000c170c00000c014001"));
        history.await("/authentications?cause=retired-key", 1, item -> true);
    }

    @Test
    void aPhoneDownloadsTheKeyWithoutATokenAndUsesItWithForwardSecrecy() throws IOException {
        String json = lab.call("GET", "/api/v1/carrier-keys", "", "").body();
        try (InputStream zipped =
                URI.create(lab.api() + "/api/v1/carrier-keys.gz").toURL().openStream()) {
            assertThat(new GZIPInputStream(zipped)).hasContent(json);
        }
        String serial = openssl("x509", "-in", CERTIFICATE, "-noout", "-serial")
                .strip()
                .replace("serial", "CertificateSerialNumber");
        assertThat(JsonMapper.shared()
                        .readTree(json)
                        .path("carrier-keys")
                        .valueStream()
                        .map(key -> key.path("key-type").asString() + " "
                                + key.path("key-identifier").asString()))
                .containsExactly("WLAN " + serial, "EPDG " + serial);

        for (EcdheGroup group : EcdheGroup.values()) {
            List<JsonNode> reports = Cli.authenticate(
                    lab.radius(),
                    "aka-prime",
                    Cli.keys(lab.newSubscriber()),
                    "--reauth",
                    1,
                    "--carrier-key",
                    Scratch.file("keys.json", json),
                    "--forward-secrecy",
                    "required",
                    "--forward-secrecy-groups",
                    group.id());
            assertThat(reports.get(0).path("identityEncrypted").asBoolean()).isTrue();
            assertThat(reports.get(0).path("forwardSecrecy").asString()).isEqualTo(group.id());
            assertThat(reports.get(1).path("kind").asString()).isEqualTo("fast");
        }
    }

    @Test
    void aScenarioStrikesBehindAnEncryptedImsiAndAGroupNegotiation() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA_PRIME);
        phone.settings = phone.settings
                .withCarrierKey(Optional.of(carrierKey()))
                .withForwardSecrecy(new ForwardSecrecy(ForwardSecrecy.Mode.REQUIRED, List.of(EcdheGroup.P256)));
        assertThat(lab.call("PUT", "/api/v1/scenarios/" + phone.imsi, "{\"fault\": \"bad-mac\", \"times\": 1}")
                        .statusCode())
                .isEqualTo(200);

        assertThat(phone.authenticate(lab).isAccepted()).isFalse();
        assertThat(history.authentication(phone.imsi, 1).path("explanation").asString())
                .contains("bad-mac", "Client-Error", "which the standard allows");
        phone.accepted(lab);
    }

    @Test
    void ourPeerChecksTheKeyNameThatItAsksFor() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.SIM);
        RadiusAttribute asking = new RadiusAttribute(RadiusAttribute.EAP_KEY_NAME, Octets.of(0));
        assertThat(run(phone.supplicant(), asking).isAccepted()).isTrue();

        Supplicant confused = changing(
                phone.supplicant(),
                (eap, step) -> step instanceof PeerStep.Succeeded done
                        ? new PeerStep.Succeeded(done.keys(), Forgery.flipLastBit(done.sessionId()))
                        : step);
        assertThat(run(confused, asking).verdict().toString()).contains("EAP-Key-Name is not the peer's");

        assertThat(run(phone.supplicant(), new RadiusAttribute(RadiusAttribute.EAP_KEY_NAME, Octets.of(1)))
                        .replies())
                .as("any other value asks for nothing")
                .allMatch(reply -> reply.find(RadiusAttribute.EAP_KEY_NAME).isEmpty());
    }

    @Test
    void anInvalidCurvePointHasItsOwnCause() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA_PRIME);
        AtomicReference<AkaKeys.Plain> cardKeys = new AtomicReference<>();

        phone.cardFault = answer -> {
            cardKeys.set(((SimCard.AkaAnswer.Accepted) answer).keys());
            return answer;
        };
        Authentication authentication = run(changing(phone.supplicant(), (eap, step) -> {
            Optional<Octets> autn = EapPacket.parse(eap)
                    .toOptional()
                    .flatMap(PrivacyIT::message)
                    .flatMap(request -> request.attributes().find(AttributeType.AT_AUTN));
            if (autn.isEmpty()) {
                return step;
            }
            MethodKeys keys = KeySchedule.akaPrime(
                            phone.settings.permanent(EapMethod.AKA_PRIME),
                            cardKeys.get().bind(Octets.utf8("WLAN"), new Autn(autn.get())))
                    .method();
            return new PeerStep.Respond(
                    Forgery.of(message(((PeerStep.Respond) step).packet()).orElseThrow())
                            .with(AttributeType.AT_PUB_ECDHE.of(Octets.zeros(32)))
                            .build(Optional.of(keys), Octets.EMPTY));
        }));

        assertThat(authentication.isAccepted()).isFalse();
        JsonNode entry = history.authentication(phone.imsi, 1);
        assertThat(entry.path("cause").asString()).isEqualTo("invalid-curve-point");
        assertThat(entry.path("trace").toString()).contains("AT_PUB_ECDHE", "1 (X25519)", "2 (P-256)");
        phone.accepted(lab);
    }

    @Test
    void eapolTestGetsItsKeyNamesAndPassesUnlessForwardSecrecyIsRequired() {
        String imsi = "001010000000001";
        try (Pcscd pcscd = new Pcscd();
                Program card = pcscd.insert(Cli.keys(imsi))) {
            for (EapMethod method : EapMethod.values()) {
                String output = askForKeyNames(pcscd, method).expect(0).out();
                assertThat(output).contains("MPPE keys OK: 2  mismatch: 0");
                assertThat(output.lines().filter(line -> line.contains("Session-Id matches EAP-Key-Name from server")))
                        .hasSize(2);
                assertThat(output.contains("Unrecognized skippable attribute 153 ignored"))
                        .isEqualTo(method == EapMethod.AKA_PRIME);
            }
            assertThat(EapolTest.run(pcscd, lab.radiusPort, EapMethod.AKA, 0)
                            .expect(0)
                            .out())
                    .doesNotContain("Attribute 102");

            try (Service strict = Service.start("lab", "--quintet.eap.forward-secrecy=required")) {
                assertThat(EapolTest.run(pcscd, strict.radiusPort, EapMethod.AKA_PRIME, 0)
                                .out())
                        .contains("Access-Reject")
                        .endsWith("FAILURE\n");
                assertThat(new History(strict)
                                .authentication(imsi, 1)
                                .path("cause")
                                .asString())
                        .isEqualTo("no-forward-secrecy");

                Phone phone = new Phone("001010000000002", EapMethod.AKA_PRIME);
                phone.accepted(strict);
                assertThat(phone.accepted(strict).isFast()).isTrue();
            }
        }
    }

    /** One full authentication and a fast one. */
    private static Program.Result askForKeyNames(Pcscd pcscd, EapMethod method) {
        Path settings = Scratch.file(
                "eapol.conf", "network={\neap=" + method.title().substring("EAP-".length()) + "\npcsc=\"\"\n}\n");
        return Program.start(
                        pcscd.environment(),
                        Tools.require("eapol_test", "eapoltest"),
                        "-e",
                        "-r1",
                        "-t30",
                        "-c" + settings,
                        "-p" + lab.radiusPort,
                        "-s" + Cli.SECRET)
                .finish();
    }

    /** Its keys derive from the permanent identity, and it sends {@code encrypted} in that one's place. */
    private static Phone showing(Phone phone, String encrypted) {
        EapMethod method = phone.settings.methods().get(0);
        phone.settings = phone.settings.withIdentities(
                Optional.empty(), Optional.of(Nai.of(method.prefix(IdentityKind.PERMANENT) + "anonymous")));
        phone.responseFault = response -> message(response)
                .filter(message -> message.attributes().has(AttributeType.AT_IDENTITY))
                .map(message -> Forgery.of(message)
                        .with(AttributeType.AT_IDENTITY.of(Octets.utf8("\0" + encrypted)))
                        .build(Optional.empty(), Octets.EMPTY))
                .orElse(response);
        return phone;
    }

    /** The EAP packets that follow the identity round. */
    private static List<Octets> answersTo(String encrypted) {
        return showing(new Phone(Service.unusedImsi(), EapMethod.AKA), encrypted).authenticate(lab).replies().stream()
                .skip(1)
                .map(reply -> reply.eapMessage().orElseThrow())
                .toList();
    }

    private static CarrierKey carrierKey() {
        RsaPem pem = RsaPem.parse(Scratch.unchecked(() -> Files.readString(CERTIFICATE)))
                .toOptional()
                .orElseThrow();
        return new CarrierKey(pem.publicKey().orElseThrow(), pem.identifier());
    }

    /** {@code change} is given each packet and what the honest peer made of it. */
    private static Supplicant changing(Supplicant honest, BiFunction<Octets, PeerStep, PeerStep> change) {
        return new Supplicant() {
            @Override
            public PeerStep receive(Octets eap) {
                return change.apply(eap, honest.receive(eap));
            }

            @Override
            public Optional<PeerFailure> failure() {
                return honest.failure();
            }
        };
    }

    private static Authentication run(Supplicant supplicant, RadiusAttribute... extra) {
        return Scratch.unchecked(() -> {
            try (RadiusTransport transport = new RadiusTransport(
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), lab.radiusPort),
                    RawNas.secret(Cli.SECRET),
                    Duration.ofSeconds(30),
                    Randomness.secure())) {
                return new Nas(transport, List.of(extra)).authenticate(supplicant);
            }
        });
    }

    private static Optional<MethodMessage> message(EapPacket packet) {
        return MethodMessage.parse(packet).toOptional();
    }

    private static String encrypt(Nai plaintext, String maskHash, Object... key) {
        Path out = Scratch.folder().resolve("ciphertext");
        openssl(
                "pkeyutl",
                "-encrypt",
                List.of(key),
                "-in",
                Scratch.file("identity", plaintext.toString()),
                "-out",
                out,
                "-pkeyopt",
                "rsa_padding_mode:oaep",
                "-pkeyopt",
                "rsa_oaep_md:sha256",
                "-pkeyopt",
                "rsa_mgf1_md:" + maskHash);
        return Base64.getEncoder().encodeToString(Scratch.unchecked(() -> Files.readAllBytes(out)));
    }

    private static String openssl(Object... arguments) {
        return Program.run(Tools.require("openssl", "openssl"), List.of(arguments))
                .expect(0)
                .out();
    }
}
