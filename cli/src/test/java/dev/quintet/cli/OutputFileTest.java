package dev.quintet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.cli.common.OutputFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFileTest {
    @TempDir
    Path folder;

    private final StringWriter said = new StringWriter();
    private final PrintWriter err = new PrintWriter(said, true);

    @ParameterizedTest
    @ValueSource(strings = {"", "ours, but older", "new"})
    void aWorthlessFileIsReplacedInSilenceAndKeepsItsMode(String before) throws IOException {
        Path file = Files.writeString(folder.resolve("out"), before);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        write(file);
        assertThat(folder.toFile().list()).containsExactly("out");
        assertThat(file).hasContent("new");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(said.toString()).isEmpty();
    }

    /** The second key lies across two reads. */
    @ParameterizedTest
    @ValueSource(ints = {1, 16_370, 100_000})
    void aSecretFileIsKeptWhereverItHasAKey(int gap) throws IOException {
        String before = "ours" + " ".repeat(gap) + "0123456789abcDEF".repeat(2);
        Path file = Files.writeString(folder.resolve("out"), before);
        OutputFile.of("--output", file).secret().write(head -> head.startsWith("ours"), err, out -> out.write(1));
        assertThat(folder.resolve("out.bak")).hasContent(before);
    }

    @Test
    void aLinkStaysAndItsTargetIsKept() throws IOException {
        Path target = Files.writeString(folder.resolve("target"), "keys");
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
        write(link);
        assertThat(link).isSymbolicLink();
        assertThat(target).hasContent("new");
        assertThat(folder.resolve("target.bak")).hasContent("keys");
        assertThat(said.toString()).contains("target.bak");
    }

    @Test
    void aFailureHalfWayLeavesNoTrace() throws IOException {
        Path file = Files.writeString(folder.resolve("out"), "keys");
        OutputFile output = OutputFile.of("--output", file);
        assertThatThrownBy(() -> output.write(head -> false, err, out -> {
                    out.write(1);
                    throw new IOException("disk full");
                }))
                .hasMessage("disk full");
        assertThatThrownBy(() -> output.keepAndReplace(err, () -> {
                    throw new IOException("in use");
                }))
                .hasMessage("in use");
        assertThat(folder.toFile().list()).containsExactly("out");
        assertThat(file).hasContent("keys");
        assertThat(said.toString()).isEmpty();
    }

    @Test
    void aMissingFolderIsNamed() {
        assertThatThrownBy(() -> write(folder.resolve("missing/out")))
                .hasMessageContaining("the folder " + folder.resolve("missing") + " does not exist");
    }

    private void write(Path file) throws IOException {
        OutputFile.of("--output", file)
                .write(head -> head.startsWith("ours"), err, out -> out.write("new".getBytes(UTF_8)));
    }
}
