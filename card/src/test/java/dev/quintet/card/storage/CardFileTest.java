package dev.quintet.card.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.card.uicc.TestCard;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Sqn;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CardFileTest {
    @TempDir
    Path folder = Path.of("");

    private Path create() throws IOException {
        Path path = folder.resolve("test.card");
        CardFile.create(path, CardProfile.of(TestCard.IMSI, TestCard.KEYS, Sqn.ZERO), false);
        return path;
    }

    @Test
    void aWriteReplacesTheWholeFileAndKeepsItPrivate() throws Exception {
        Path path = create();
        Path old = Files.createLink(folder.resolve("old"), path);
        try (CardFile file = CardFile.open(path)) {
            file.memory().write(Map.of(Entry.SQN, "000000000420"));
        }
        assertThat(old).content().contains("sqn.highest=000000000000");
        assertThat(path).content().contains("sqn.highest=000000000420");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
                .isEqualTo("rw-------");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("old", "test.card");
    }

    @Test
    void aSpentPinAttemptSurvives() throws Exception {
        Path path = create();
        for (String expected : List.of("63c2", "63c1")) {
            try (CardFile file = CardFile.open(path)) {
                assertThat(SoftwareCard.load(file.memory())
                                .orThrow()
                                .transmit(Octets.fromHex("002800010839393939ffffffff")))
                        .hasToString(expected);
            }
        }
    }

    @Test
    void itIsNeitherOverwrittenNorOpenedTwice() throws Exception {
        Path path = create();
        assertThatThrownBy(this::create).isInstanceOf(FileAlreadyExistsException.class);
        try (CardFile file = CardFile.open(path)) {
            file.memory().write(Map.of(Entry.SQN, "20"));
            assertThatThrownBy(() -> CardFile.open(path)).hasMessageContaining("already in use");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        (?s).+          | ''             | it is empty
        quintet-card 1  | quintet-card 2 | format version 2
        quintet-card 1  | hello          | does not begin with
        imsi=           | imsi:          | is not name=value
        iccid=          | imsi=          | repeats the entry imsi
        imsi=           | #              | imsi is missing
        k=465b          | k=             | hex digits
        pin.attempts=3  | pin.attempts=4 | from 0 to 3
        """)
    void damageIsNamedAndTheFileLeftAlone(String pattern, String replacement, String problem) throws IOException {
        Path path = create();
        String damaged = Files.readString(path).replaceFirst(pattern, replacement);
        Files.writeString(path, damaged);
        assertThatThrownBy(() -> {
                    try (CardFile file = CardFile.open(path)) {
                        SoftwareCard.load(file.memory()).orThrow();
                    }
                })
                .isInstanceOf(MalformedException.class)
                .hasMessageContaining(problem);
        assertThat(path).hasContent(damaged);
    }
}
