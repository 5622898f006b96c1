package dev.quintet.hlr.keyfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.sim.Algorithm;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Sqn;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One sample of each source, named after its format. Any AMF in it is 9001, and any SQN hex 1234. */
class SourcesTest {
    private static final Path SAMPLES = Path.of("src/test/resources/dev/quintet/hlr/keyfile/sources");
    private static final Map<String, String> COMMENT_SIGNS = Map.of("sql", "--", "js", "//", "cfg", "//", "vty", "!");

    static Stream<String> samples() throws IOException {
        try (Stream<Path> files = Files.list(SAMPLES)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList().stream();
        }
    }

    @Test
    void everySourceWithNamesHasASample() throws IOException {
        assertThat(samples().map(SourcesTest::format))
                .containsAll(Stream.of(Format.values())
                        .filter(format -> !format.names().isEmpty())
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("samples")
    void givesItsValuesHoweverItIsSaved(String sample) throws IOException {
        String text = read(sample);
        String comment = COMMENT_SIGNS.getOrDefault(sample.substring(sample.indexOf('.') + 1), "#")
                + " the lab's cards, \"new\"\n";
        List<byte[]> forms = List.of(
                text.getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE),
                text.getBytes(StandardCharsets.UTF_16BE),
                text.replace("\n", "\r\n").getBytes(UTF_8),
                text.replace("\n", "\r").getBytes(UTF_8),
                text.strip().getBytes(UTF_8),
                ("The lab's cards (batch 7)\nExported on Monday\n\n" + text).getBytes(UTF_8),
                (comment + "\n" + text + comment).getBytes(UTF_8));
        for (byte[] form : forms) {
            Reading reading = Reading.of(form, Reading.PLAIN);
            assertThat(reading.errors()).as("form %d", forms.indexOf(form)).isEmpty();
            Entry entry = reading.usual();
            assertThat(reading.format()).contains(format(sample));
            switch (sample) {
                case "open5gs-dbctl.sh" ->
                    assertThat(reading.warnings())
                            .singleElement()
                            .asString()
                            .contains("removes what earlier lines have added");
                case "pyhss-auc.json" ->
                    assertThat(reading.warnings()).singleElement().asString().contains("2G algorithm");
                default -> assertThat(reading.warnings()).isEmpty();
            }
            assertThat(entry.amf()).isEqualTo(text.contains("9001") ? new Amf(0x9001) : null);
            assertThat(entry.sqn()).isEqualTo(text.contains("4660") || text.contains("01234") ? new Sqn(0x1234) : null);
            assertThat(reading.findings().mappings())
                    .extracting(Findings.Mapping::field)
                    .contains("imsi", "k");
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void noDamageCrashesItsParserOrShowsAKey(String sample) throws IOException {
        Random random = new Random(sample.hashCode());
        String troublesome = ",; \n\t\"'`#:=-*/\\{}[]()&$0x\u00ff\0";
        byte[] whole = read(sample).getBytes(UTF_8);
        for (int round = 0; round < 150; round++) {
            byte[] file = round % 5 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
            for (int hit = 0; hit < round % 5; hit++) {
                file[random.nextInt(file.length)] = (byte) troublesome.charAt(random.nextInt(troublesome.length()));
            }
            Reading reading = Reading.of(file, Reading.PLAIN);
            assertThat(reading.entries().size() + reading.errors().size()).isPositive();
            assertThat(reading.errors() + " " + reading.warnings()
                            + reading.findings().mappings())
                    .doesNotContainPattern("\\p{XDigit}{10}");
        }
    }

    @Test
    void conventionsOfSingleSources() {
        assertThat(Reading.of("IMSI,Auth Key,Auth OPC,Service\nIMSI$I,$K,$C,INACTIVE")
                        .usual()
                        .barred())
                .isTrue();
        assertThat(Reading.of("ue_db: [{imsi: \"$I\", K: \"$K\"}]")
                        .entries()
                        .get(0)
                        .credentials()
                        .algorithm())
                .isEqualTo(Algorithm.XOR);
        assertThat(Reading.of("subscriber imsi $I update aud2g comp128v3 ki $K")
                        .entries()
                        .get(0)
                        .credentials()
                        .fields())
                .isEqualTo(Map.of("algorithm", "comp128v3", "k", Reading.K));
        assertThat(Reading.of("imsi,security.k,security.opc,msisdn\n$I,$K,$C,\"[\"\"15550100\"\",\"\"1\"\"]\"")
                        .usual()
                        .msisdn())
                .isEqualTo("15550100");
    }

    private static Format format(String sample) {
        return Format.parse(sample.substring(0, sample.indexOf('-'))).orThrow(IllegalArgumentException::new);
    }

    private static String read(String sample) throws IOException {
        return Reading.fill(Files.readString(SAMPLES.resolve(sample)));
    }
}
