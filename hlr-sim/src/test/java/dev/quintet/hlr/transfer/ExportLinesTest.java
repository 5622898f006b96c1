package dev.quintet.hlr.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.hlr.keyfile.Entry;
import dev.quintet.hlr.keyfile.Findings;
import dev.quintet.hlr.keyfile.Format;
import dev.quintet.hlr.keyfile.KeyFile;
import dev.quintet.hlr.keyfile.ReadOptions;
import dev.quintet.hlr.keyfile.TransportKeys;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportLinesTest {
    private static final String K = "000102030405060708090a0b0c0d0e0f";
    private static final String ROUND = "10000000000000000000000000000000";
    private static final Map<String, String> MILENAGE = Map.of("k", K, "opc", ROUND);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "=1+1",
                "+49",
                "-x",
                "@SUM(A1)",
                "'quoted'",
                " padded ",
                "a;=1+1",
                "a;'b",
                "x, \"y\"",
                "#1",
                "a\u00a0b",
                "Gerät \\N",
                "=\"x\""
            })
    void aLabelComesBackAndIsNoFormula(String label) throws IOException {
        StoredSubscriber subscriber = stored(MILENAGE, label);
        assertThat(roundTrip(Format.CSV, subscriber).label()).isEqualTo(label);
        assertThat(new ExportLines(Format.CSV, true).line(subscriber)).doesNotContainPattern("(^|[,;])\"? *[=+@-]");
    }

    @Test
    void csvLosesNothing() throws IOException {
        for (Map<String, String> fields : List.of(
                MILENAGE,
                Map.of(
                        "k",
                        K,
                        "op",
                        K,
                        "rotations",
                        "1,2,3,4,5",
                        "constants",
                        String.join(",", K, K, K, K, ROUND),
                        "sresDerivation",
                        "2",
                        "resLength",
                        "4"),
                Map.of(
                        "k",
                        K,
                        "opc",
                        K,
                        "gsmAlgorithm",
                        "comp128v3",
                        "gsmK",
                        ROUND,
                        "wlanK",
                        "ab".repeat(16),
                        "wlanOp",
                        K),
                Map.of("algorithm", "tuak", "k", K + K, "op", K + K, "keccakIterations", "2"),
                Map.of("algorithm", "comp128v1", "k", K),
                Map.of(
                        "triplets",
                        K + ":01020304:0102030405060708",
                        "quintets",
                        String.join(":", K, K, "01020304", K, K)))) {
            StoredSubscriber all = stored(fields, "phone");
            assertThat(roundTrip(Format.CSV, all))
                    .isEqualTo(new Entry(
                            2,
                            all.imsi(),
                            all.credentials().orElseThrow(),
                            all.amf(),
                            all.sqn(),
                            all.wlanSqn().orElseThrow(),
                            3,
                            all.iccid(),
                            all.msisdn(),
                            "phone",
                            false,
                            false,
                            null));
        }
    }

    @Test
    void otherFormatsHoldWhatTheyCan() throws IOException {
        for (Format format : List.of(Format.MILENAGE_DB, Format.SRSRAN, Format.OPEN5GS)) {
            StoredSubscriber plain = stored(Map.of("k", K, "opc", K), "phone");
            Entry entry = roundTrip(format, plain);
            assertThat(plain.credentials()).contains(entry.credentials());
            assertThat(entry.sqn()).isEqualTo(plain.sqn());
            assertThat(new ExportLines(format, true).line(stored(Map.of("k", K, "opc", K, "sresDerivation", "2"), "")))
                    .startsWith(ExportLines.LEFT_OUT)
                    .doesNotContain(K);
        }
    }

    @Test
    void osmoHlrGetsBothKindsOfKeys() throws IOException {
        for (Map<String, String> fields : List.of(
                Map.of("k", K, "opc", K),
                Map.of("algorithm", "comp128v2", "k", K),
                Map.of("k", K, "opc", K, "gsmAlgorithm", "comp128v1", "gsmK", "ab".repeat(16)))) {
            StoredSubscriber subscriber = stored(fields, "");
            assertThat(subscriber.credentials())
                    .contains(roundTrip(Format.OSMO_HLR, subscriber).credentials());
        }
        assertThat(new ExportLines(Format.OSMO_HLR, true)
                        .line(stored(Map.of("algorithm", "tuak", "k", K, "op", K + K), "")))
                .startsWith(ExportLines.LEFT_OUT);
    }

    @Test
    void keysComeOutOnlyWhenAskedFor() {
        assertThat(new ExportLines(Format.CSV, false).line(stored(MILENAGE, "phone")))
                .contains("phone")
                .doesNotContain(K, ROUND);
    }

    private static StoredSubscriber stored(Map<String, String> fields, String label) {
        return new StoredSubscriber(
                new Imsi("26201123456789"),
                Optional.of(Credentials.parse(fields).orThrow(IllegalArgumentException::new)),
                new Amf(0x1e10),
                new Sqn(0x1234),
                Optional.of(new Sqn(64)),
                3,
                "8900100000000005019",
                "4915112345",
                label,
                false,
                false);
    }

    private static Entry roundTrip(Format format, StoredSubscriber subscriber) throws IOException {
        ExportLines lines = new ExportLines(format, true);
        List<Entry> entries = new ArrayList<>();
        Findings findings = new Findings();
        KeyFile.read(
                new ByteArrayInputStream(
                        (lines.header() + "\n" + lines.line(subscriber)).getBytes(StandardCharsets.UTF_8)),
                new ReadOptions(
                        Optional.empty(), Optional.empty(), TransportKeys.NONE, Optional.empty(), format != Format.CSV),
                entries::add,
                findings);
        assertThat(findings.errors()).isEmpty();
        assertThat(findings.warnings()).isEmpty();
        return entries.get(0);
    }
}
