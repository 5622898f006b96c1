package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command's output destroys a file that it could not make again. */
class OutputFilesIT {
    private static final String VENDOR = "imsi,ki,opc\n001010000000777," + Cli.K + "," + Cli.OPC + "\n";

    private final Service lab = Service.sharedLab();
    private final Path file = Scratch.file("vendor.csv", VENDOR);
    private final Path kept = file.resolveSibling("vendor.csv.bak");

    @ParameterizedTest
    @ValueSource(strings = {"export", "load", "conformance"})
    void aForeignFileIsKeptAndTheCommandsOwnOutputIsNot(String name) {
        assertThat(Cli.run(command(name), file).expect(0).err()).contains("Kept the earlier " + file + " as " + kept);
        assertThat(kept).hasContent(VENDOR);

        // For another subscriber, so that the content differs.
        assertThat(Cli.run(command(name), file).expect(0).err()).doesNotContain("Kept");
        assertThat(file.getParent().toFile().list()).containsExactlyInAnyOrder("vendor.csv", "vendor.csv.bak");
        assertThat(kept).hasContent(VENDOR);
        assertThat(file).isNotEmptyFile();
    }

    @Test
    void anExportWithKeysIsKeptToo() throws IOException {
        Cli.run(command("export"), file, "--with-keys").expect(0);
        String withKeys = Files.readString(file);
        assertThat(Cli.run(command("export"), file).expect(0).err()).contains("vendor.csv.2.bak");
        assertThat(file.resolveSibling("vendor.csv.2.bak"))
                .hasContent(withKeys)
                .content()
                .contains(Cli.K);
        assertThat(kept).hasContent(VENDOR);
        assertThat(file).content().startsWith("imsi,").doesNotContain(Cli.K);
    }

    @ParameterizedTest
    @ValueSource(strings = {"export", "trace"})
    void theCommandsOwnOutputIsKeptOnceSomethingIsAppended(String name) throws IOException {
        List<Object> command = command(name);
        Cli.run(command, file).expect(0);
        assertThat(kept).hasContent(VENDOR);
        assertThat(Cli.run(command, file).expect(0).err()).doesNotContain("Kept");

        Files.writeString(file, "\n".repeat(20_000) + VENDOR, StandardOpenOption.APPEND);
        byte[] appended = Files.readAllBytes(file);
        assertThat(Cli.run(command, file).expect(0).err()).contains("vendor.csv.2.bak");
        assertThat(file.resolveSibling("vendor.csv.2.bak")).hasBinaryContent(appended);
    }

    @Test
    void aFileThatIsAMountOfItsOwnIsWritten() {
        String unshare = Tools.require("unshare", "util-linux");
        Tools.need(Program.run(unshare, "-rm", "true").exit() == 0, "user namespaces are not allowed here");
        Path inside = Scratch.file("report.html", "");
        String mounted = "mount --bind \"$1\" \"$2\" && shift 2 && exec \"$@\"";
        Program.run(unshare, "-rm", "sh", "-c", mounted, "sh", file, inside, Cli.COMMAND, command("load"), inside)
                .expect(0);
        assertThat(file).content().contains("<html");
        assertThat(inside.resolveSibling("report.html.bak")).hasContent(VENDOR);
    }

    @Test
    void aFailedExportChangesNothing() {
        Cli.run(command("export"), file, "--format", "srsran").expect(2);
        assertThat(file).hasContent(VENDOR);
        assertThat(file.getParent().toFile().list()).containsExactly("vendor.csv");
    }

    @Test
    void aForcedCardKeepsTheFileThatItReplaces() {
        Cli.run("card", "create", file, Cli.keys("001010000000777")).expect(2);
        assertThat(Cli.run("card", "create", file, Cli.keys("001010000000777"), "--force")
                        .expect(0)
                        .err())
                .contains(kept.toString());
        assertThat(kept).hasContent(VENDOR);
        assertThat(file).content().startsWith("quintet-card");
    }

    @Test
    void aBackupAndAKeyNeverReplaceAFile() {
        assertThat(Cli.run("backup", file, "--data", lab.data).expect(2).err()).contains("exists already");
        assertThat(Cli.run("privacy", "keygen", file.resolveSibling("new.key"), file)
                        .expect(2)
                        .err())
                .contains("exists already");
        assertThat(file).hasContent(VENDOR);
        assertThat(file.getParent().toFile().list()).containsExactly("vendor.csv");
    }

    /** Up to the file's name. */
    private List<Object> command(String name) {
        String imsi = lab.newSubscriber();
        return switch (name) {
            case "export" -> List.of("subscribers", "export", "--data", lab.data, "--output");
            case "load" ->
                List.of("load", "--server", lab.radius(), Cli.keys(imsi), "--method", "aka", "--count", 1, "--html");
            case "conformance" ->
                List.of(
                        "conformance",
                        "--server",
                        lab.radius(),
                        Cli.keys(imsi),
                        "--only",
                        "radius.reply.identifier",
                        "--junit");
            default -> {
                new Phone(imsi, EapMethod.AKA).accepted(lab);
                yield List.of(
                        "trace",
                        new History(lab).authentication(imsi, 1).path("id").asString(),
                        "--data",
                        lab.data,
                        "--pcapng");
            }
        };
    }
}
