package dev.quintet.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EmbeddedDatabase;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Release;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A backup of the running shared lab, restored into new folders. */
class BackupIT {
    private static final Service LAB = Service.sharedLab();
    private static final Path BACKUP = Scratch.folder().resolve("lab.zip");
    private static Phone phone;
    private static JsonNode summary;

    @BeforeAll
    static void backUp() {
        phone = new Phone(LAB.newSubscriber(), EapMethod.AKA);
        phone.accepted(LAB);
        new History(LAB).authentication(phone.imsi, 1);
        LAB.call("PUT", "/api/v1/clients/backed-up", "{\"address\": \"127.0.7.7\", \"secret\": \"backed-up-secret\"}");
        summary = Cli.run("backup", BACKUP, "--data", LAB.data, "--json")
                .expect(0)
                .json();
        LAB.call("DELETE", "/api/v1/clients/backed-up", "");
    }

    @Test
    void aRestoredLabKnowsTheCardItsPseudonymAndTheHistory() throws IOException {
        assertThat(Files.getPosixFilePermissions(BACKUP)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        // The card moves past the backup's sequence number.
        phone.forgetReauth().accepted(LAB);

        Path data = Scratch.folder().resolve("restored");
        assertThat(Cli.run("restore", BACKUP, "--data", data, "--json")
                        .expect(0)
                        .json())
                .isEqualTo(summary);
        try (Service restored = Service.startIn(data, "lab")) {
            assertThat(new History(restored)
                            .authentication(phone.imsi, 1)
                            .path("result")
                            .asString())
                    .isEqualTo("accept");
            assertThat(restored.call("GET", "/api/v1/clients", "").body()).contains("backed-up");
            phone.accepted(restored);
            assertThat(new History(restored)
                            .authentication(phone.imsi, 2)
                            .path("kind")
                            .asString())
                    .isEqualTo("full");
            assertThat(Cli.run("restore", BACKUP, "--data", data, "--replace")
                            .expect(2)
                            .err())
                    .contains("Another Quintet is using");
        }

        assertThat(Cli.run("restore", BACKUP, "--data", data).expect(2).err())
                .contains("--replace", "into the data folder " + data);
        byte[] whole = Files.readAllBytes(BACKUP);
        Path cut = Files.write(Scratch.folder().resolve("cut.zip"), Arrays.copyOf(whole, whole.length * 2 / 3));
        assertThat(Cli.run("restore", cut, "--data", data, "--replace")
                        .expect(2)
                        .err())
                .contains("cut short");

        Path keyless = Scratch.folder().resolve("keyless.zip");
        JsonNode after = Cli.run("backup", keyless, "--data", data, "--no-master-key", "--json")
                .expect(0)
                .json();
        assertThat(after.at("/rows/aaa.authentication").asLong())
                .as("the stopped lab has lost nothing to the refused restores")
                .isEqualTo(summary.at("/rows/aaa.authentication").asLong() + 1);
        assertThat(manifest(keyless))
                .doesNotContain(Files.readString(data.resolve("master-key")).strip());
        assertThat(manifest(BACKUP))
                .contains(Files.readString(LAB.data.resolve("master-key")).strip());
    }

    @Test
    void aWrongMasterKeyMakesNoBackup() {
        Path file = Scratch.folder().resolve("lab.zip");
        assertThat(Cli.start(Map.of("QUINTET_MASTER_KEY", "x".repeat(32)), "backup", file, "--data", LAB.data)
                        .finish()
                        .expect(2)
                        .err())
                .contains("is not the one that sealed");
        assertThat(file.getParent()).isEmptyDirectory();
    }

    @Test
    void anOutsideDatabaseWithARunningServiceIsLeftAlone() {
        EmbeddedDatabase database = new EmbeddedDatabase(LAB);
        Path config = Scratch.file(
                "lab.yaml",
                "spring.datasource: {url: '%s', username: quintet, password: '%s'}"
                        .formatted(database.url(), database.password()));
        assertThat(Cli.run("restore", BACKUP, "--config", config).expect(2).err())
                .contains("Stop every server and HLR");
    }

    @Test
    void aBackupWhoseLastKeyDoesNotOpenRestoresNothing() throws IOException {
        Path altered = Release.file("backup.zip");
        Path data = Scratch.folder().resolve("restored");
        try (ZipFile original = new ZipFile(Release.file("backup.zip").toFile());
                ZipOutputStream copy = new ZipOutputStream(Files.newOutputStream(altered))) {
            for (ZipEntry entry : Collections.list(original.entries())) {
                copy.putNextEntry(new ZipEntry(entry.getName()));
                original.getInputStream(original.getEntry(entry.getName().replace("hlr.data_key", "aaa.data_key")))
                        .transferTo(copy);
            }
        }
        Cli.run("restore", altered, "--data", data).expect(2);
        // Any row of that attempt would make this need --replace.
        Cli.run("restore", Release.file("backup.zip"), "--data", data).expect(0);
    }

    private static String manifest(Path backup) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(backup))) {
            zip.getNextEntry();
            return new String(zip.readAllBytes(), UTF_8);
        }
    }
}
