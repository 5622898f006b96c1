package dev.quintet.server.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.cli.privacy.CarrierKeyFile;
import dev.quintet.cli.privacy.PrivacyCommand;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.Notification;
import dev.quintet.core.privacy.CarrierKey;
import dev.quintet.core.privacy.RsaPem;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.Failure;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Keys from the command that makes them, through their files, to the server and the peer. */
class KeysTest {
    private static final Nai PERMANENT = Nai.of("0001010000000001@example.org");
    private static final List<CarrierKeys.Type> BOTH = List.of(CarrierKeys.Type.values());

    @TempDir
    static Path folder;

    private final ExecutorService workers = Decryptor.workers(1, 1);

    @BeforeAll
    static void makeKeys() {
        for (String name : List.of("a", "b")) {
            run("keygen", file(name + ".key"), file(name + ".crt"), "--days", name.equals("a") ? "1" : "9");
        }
    }

    @AfterEach
    void stopWorkers() {
        workers.shutdownNow();
    }

    @Test
    void keygenWritesAPrivateFileAndASelfSignedCertificateAndReplacesNothing() throws Exception {
        X509Certificate certificate = pem("a.crt").certificate().orElseThrow();
        certificate.verify(certificate.getPublicKey());
        assertThat(pem("a.crt").privateKey()).isEmpty();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("a.key"))))
                .isEqualTo("rw-------");

        assertThat(run("keygen", file("c.key"), file("a.crt"))).contains("a file of that name exists");
        assertThat(folder.resolve("c.key")).doesNotExist();
        assertThat(pem("a.crt").certificate()).contains(certificate);
    }

    @Test
    void theIdentifierChoosesTheKeyAndTheKeyFileServesIdentitiesWithoutOne() {
        Decryptor decryptor = decryptor(ring("a.key", Map.of("b", key("b.key", "", false))), Duration.ZERO);
        for (CarrierKey key : List.of(
                peerKey("a.crt"),
                peerKey("b.crt"),
                named("a.crt", ""),
                named("b.crt", pem("b.crt").identifier().toLowerCase(Locale.ROOT)))) {
            assertThat(decryptor.decrypt(key.conceal(PERMANENT)).join()).isEqualTo(new Event.Decrypted(PERMANENT));
        }
    }

    @Test
    void aKeyFileWithoutACertificateAnswersToAnyIdentifier() throws IOException {
        Files.writeString(
                folder.resolve("bare.key"),
                RsaPem.write(pem("a.key").privateKey().orElseThrow()));
        KeyRing ring = ring("bare.key", Map.of());

        assertThat(decryptor(ring, Duration.ZERO)
                        .decrypt(named("a.crt", "Any=1").conceal(PERMANENT))
                        .join())
                .isEqualTo(new Event.Decrypted(PERMANENT));
        assertThat(ring.published(Instant.now()).entries()).isEmpty();
    }

    @Test
    void failuresHaveTheirOwnCausesAndOneNotification() {
        Decryptor decryptor = decryptor(ring("a.key", Map.of()), Duration.ZERO);
        Map.of(
                        peerKey("b.crt").conceal(PERMANENT), Cause.UNKNOWN_KEY_IDENTIFIER,
                        named("b.crt", "").conceal(PERMANENT), Cause.UNDECRYPTABLE_IDENTITY,
                        Nai.of("\0not Base64"), Cause.UNDECRYPTABLE_IDENTITY,
                        Nai.of("\0"), Cause.UNDECRYPTABLE_IDENTITY,
                        Nai.of("\0" + "/".repeat(1000)), Cause.UNDECRYPTABLE_IDENTITY,
                        peerKey("a.crt").conceal(Nai.of("anonymous")), Cause.BAD_IDENTITY,
                        peerKey("a.crt").conceal(Nai.of("\0AAAA")), Cause.BAD_IDENTITY)
                .forEach((identity, cause) -> {
                    Failure failure = failure(decryptor, identity);
                    assertThat(failure.cause()).as(failure.explanation()).isEqualTo(cause);
                    assertThat(failure.notification()).isNotEqualTo(Notification.CERTIFICATE_REPLACEMENT_REQUIRED);
                });
    }

    @Test
    void retiredAndExpiredKeysAskForReplacementAndAreNotPublished() {
        KeyRing ring = ring("a.key", Map.of("gone", key("", "Old=1", true), "b", key("b.key", "", false)));
        Decryptor later = decryptor(ring, Duration.ofDays(2));
        for (CarrierKey key : List.of(named("b.crt", "Old=1"), peerKey("a.crt"))) {
            assertThat(failure(later, key.conceal(PERMANENT)).notification())
                    .isEqualTo(Notification.CERTIFICATE_REPLACEMENT_REQUIRED);
        }
        assertThat(ring.published(Instant.now().plus(Duration.ofDays(2))).entries())
                .extracting(CarrierKeys.Entry::identifier)
                .containsExactly(pem("b.crt").identifier(), pem("b.crt").identifier());
    }

    @Test
    void aFullQueueRefusesAtOnceAndLosesNothingThatItTook() {
        CompletableFuture<Void> gate = new CompletableFuture<>();
        workers.execute(gate::join);
        Decryptor decryptor = decryptor(ring("a.key", Map.of()), Duration.ZERO);
        Nai identity = peerKey("a.crt").conceal(PERMANENT);

        CompletableFuture<Event> queued = decryptor.decrypt(identity);
        assertThat(failure(decryptor, identity).cause()).isEqualTo(Cause.OVERLOADED);
        assertThat(queued).isNotDone();
        gate.complete(null);
        assertThat(queued.join()).isEqualTo(new Event.Decrypted(PERMANENT));
    }

    @Test
    void thePeerReadsTheJsonThatTheCommandPrints() throws IOException {
        String json = run("carrier-keys", file("a.key"), "--key-identifier", "Lab=7");
        Files.writeString(folder.resolve("keys.json"), json);

        assertThat(json).contains("\"WLAN\"", "\"EPDG\"").doesNotContain("PRIVATE");
        assertThat(peerKey("keys.json")).isEqualTo(named("a.crt", "Lab=7"));
    }

    @Test
    void aBadKeyStopsTheStartAndSaysWhy() throws IOException {
        String key = RsaPem.write(pem("a.key").privateKey().orElseThrow());
        Map<String, String> problems = Map.of(
                "",
                "no RSA key",
                key.substring(0, 200),
                "ends in the middle",
                key.substring(0, 200) + key.substring(300),
                "damaged",
                key + key,
                "more than one private key",
                key + Files.readString(folder.resolve("b.crt")),
                "certificate of another key",
                key.replace("PRIVATE", "ENCRYPTED PRIVATE"),
                "password",
                key.repeat(50),
                "larger than 64 KiB");
        for (Map.Entry<String, String> problem : problems.entrySet()) {
            Files.writeString(folder.resolve("bad.key"), problem.getKey());
            assertThatThrownBy(() -> ring("bad.key", Map.of()))
                    .hasMessageContainingAll("quintet.privacy.key-file", problem.getValue());
        }
        assertThatThrownBy(() -> ring("none.key", Map.of())).hasMessageContaining("no such file");
        assertThatThrownBy(() -> ring("a.crt", Map.of())).hasMessageContaining("without a private key");
        assertThatThrownBy(() -> ring("a.key", Map.of("again", key("a.key", "", false))))
                .hasMessageContaining("has the key identifier of");
        assertThatThrownBy(() -> ring("a.key", Map.of("gone", key("", "", true))))
                .hasMessageContaining("keys.gone.identifier");
        assertThatThrownBy(() -> new PrivacySettings("", Map.of(), true, 1)).hasMessageContaining("needs a key");
    }

    private Decryptor decryptor(KeyRing ring, Duration ahead) {
        return new Decryptor(ring, Clock.fixed(Instant.now().plus(ahead), ZoneOffset.UTC), workers);
    }

    private static Failure failure(Decryptor decryptor, Nai identity) {
        return ((Event.CallFailed) decryptor.decrypt(identity).join()).failure();
    }

    private static KeyRing ring(String keyFile, Map<String, PrivacySettings.Key> keys) {
        return KeyRing.load(new PrivacySettings(file(keyFile), keys, false, 1));
    }

    private static PrivacySettings.Key key(String name, String identifier, boolean retired) {
        return new PrivacySettings.Key(name.isEmpty() ? "" : file(name), identifier, BOTH, retired);
    }

    private static CarrierKey peerKey(String name) {
        return CarrierKeyFile.read(folder.resolve(name), Optional.empty());
    }

    private static CarrierKey named(String name, String identifier) {
        return CarrierKeyFile.read(folder.resolve(name), Optional.of(identifier));
    }

    private static RsaPem pem(String name) {
        return KeyFiles.read(folder.resolve(name)).toOptional().orElseThrow();
    }

    private static String file(String name) {
        return folder.resolve(name).toString();
    }

    /** What the command printed, on either stream. */
    private static String run(String... arguments) {
        StringWriter output = new StringWriter();
        new CommandLine(new PrivacyCommand())
                .setOut(new PrintWriter(output, true))
                .setErr(new PrintWriter(output, true))
                .execute(arguments);
        return output.toString();
    }
}
