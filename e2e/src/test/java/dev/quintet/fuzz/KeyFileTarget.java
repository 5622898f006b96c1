package dev.quintet.fuzz;

import dev.quintet.core.bytes.Octets;
import dev.quintet.hlr.keyfile.Entry;
import dev.quintet.hlr.keyfile.Findings;
import dev.quintet.hlr.keyfile.Format;
import dev.quintet.hlr.keyfile.KeyFile;
import dev.quintet.hlr.keyfile.ReadOptions;
import dev.quintet.hlr.keyfile.TransportKeys;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.sqlite.SQLiteConnection;

/** An input is a byte of options, then a file, or the parts of a workbook, which are zipped here. */
final class KeyFileTarget implements Target {
    private static final int WITH_OP = 0x08;
    private static final int ENCRYPTED = 0x10;
    private static final int LENIENT = 0x20;
    private static final int ZIPPED = 0x40;
    private static final int NAMED_COLUMNS = 0x80;
    private static final String K = Keys.RIGHT.k().reveal().hex();
    private static final String OPC = Keys.RIGHT.opc().reveal().hex();
    private static final TransportKeys TRANSPORT =
            TransportKeys.parse("000102030405060708090a0b0c0d0e0f").orThrow(IllegalStateException::new);
    private static final List<String> FILES = List.of(
            "IMSI,ICCID,Ki,OPC,AMF,SQN,MSISDN,label,barred\r\n$I,8900100000000005019,$K,$C,8000,20,15550100,\"a,\"\"b\",false\r\n",
            "sep=;\nimsi;k;op;algorithm;resLength\n$I;$K;$C;milenage;4\n001010000000002;$K;;comp128v1;\n001010000000003;$K;$C$C;tuak;8\n",
            "IMSI\tEKI\tOPc\n$I\t$K\t$C",
            "Lab,8900100000000005019,001,01,$I,ffe1ff,$K,$C",
            "*HEADER\nQuantity: 1\nvar_Out: ICCID/IMSI/PIN1/KI\n980001000000005010F9 809$I 0000 $K\n****\n",
            "# IMSI Ki OPc AMF SQN\n$I\t$K  $C 61df 000000000120 4 # short RES\n",
            "ue1,mil,$I,$K,op,$C,9001,000000001234,7,dynamic\n",
            "[{\"imsi\": \"$I\", \"msisdn\": [\"15550100\"], \"security\": {\"k\": \"$K\", \"op\": null, \"opc\": \"$C\", \"amf\": \"8000\", \"sqn\": {\"$numberLong\": \"97\"}}}]",
            "ue,$I,$K,opc,$C,9001,9,10.45.1.2\n",
            "db.s.insertOne({_id: ObjectId('1'), imsi: '$I', /* c */ security: {k: '$K', opc: \"$C\", sqn: Long('97')}, qos: [Object],});",
            "ue_db: [{sim_algo: \"milenage\", imsi: \"$I\", K: \"$K\", opc: \"$C\", amf: 0x9001}],",
            "shared: &o $C\ncards:\n  - supi: 'imsi-$I'\n    key: $K\n    op: *o\n    opType: OPC\n",
            "[usim]\nalgo = milenage\nimsi = $I\nk = $K ; c\nopc = \"$C\"\n",
            "CREATE TABLE `users` (`imsi` varchar(15), `key` blob, `sqn` int, `OPc` blob, PRIMARY KEY (`imsi`));\n-- c\nINSERT INTO users VALUES ('$I',0x$K,97,UNHEX('$C'));",
            "INSERT INTO t (ueid, encPermanentKey, encOpcKey, sequenceNumber) VALUES ('$I', '$K', '$C', '{\\\"sqn\\\": \\\"20\\\"}');",
            "open5gs-dbctl add $I $K \\\n $C && open5gs-dbctl remove 1\nsubscriber imsi 001010000000002 update aud3g milenage k $K op $C ind-bitlen 4\n",
            "$I:a0a1a2a3a4a5a6a7:d1d2d3d4:$K\n$I:b0b1b2b3b4b5b6b7:e1e2e3e4:$C");
    private static final List<String> WORKBOOK = List.of(
            "<sst><si><t>IMSI</t></si><si><r><t>K</t></r><r><t>i</t></r><rPh><t>k</t></rPh></si><si><t>OPc</t></si><si><t>$K</t></si></sst>",
            "<worksheet><sheetData><row r='3'><c r='B3' t='s'><v>0</v></c><c r='D3' t='s'><v>1</v></c><c r='E3' t='s'><v>2</v></c></row>"
                    + "<row r='4'><c r='B4'><v>2.6201123456789E+14</v></c><c r='D4' t='s'><v>3</v></c><c t='inlineStr'><is><t>$C</t></is></c></row></sheetData></worksheet>");

    @Override
    public List<Octets> seeds() {
        List<Octets> seeds = new ArrayList<>();
        for (String file : FILES) {
            seeds.add(Octets.concat(Octets.of(file.contains("EKI") ? ENCRYPTED : WITH_OP), Octets.utf8(fill(file))));
        }
        seeds.add(Octets.concat(Octets.of(0), Octets.copyOf(fill(FILES.get(0)).getBytes(StandardCharsets.UTF_16))));
        List<Octets> parts =
                WORKBOOK.stream().map(part -> Octets.utf8(fill(part))).toList();
        seeds.add(Octets.concat(Octets.of(ZIPPED), Pieces.join(parts)));
        seeds.add(Octets.concat(Octets.of(0), zip(parts)));
        seeds.add(Octets.concat(Octets.of(NAMED_COLUMNS), Octets.utf8(fill("a;b;c;d;e\n$I;x;$K;$C;a0\n"))));
        seeds.add(Octets.concat(Octets.of(0), database()));
        return seeds;
    }

    @Override
    public void check(Octets input) throws IOException {
        if (input.isEmpty()) {
            return;
        }
        Octets file = (input.u8(0) & ZIPPED) == 0 ? input.from(1) : zip(Pieces.split(input.from(1)));
        List<Entry> entries = new ArrayList<>();
        Findings findings = new Findings();
        Optional<Format> format =
                KeyFile.read(new ByteArrayInputStream(file.toArray()), options(input.u8(0)), entries::add, findings);
        Target.require(
                findings.hasErrors() || (format.isPresent() && !entries.isEmpty()),
                "a file gives subscribers or says why not");
        Stream.concat(findings.errors().stream().map(Findings.Fault::detail), findings.warnings().stream())
                .forEach(sentence -> {
                    Target.require(!sentence.contains(K) && !sentence.contains(OPC), "no finding quotes a key");
                    Target.require(
                            sentence.chars().noneMatch(Character::isISOControl),
                            "no finding holds a control character");
                });
        for (Entry entry : entries) {
            Target.require(
                    Stream.of(entry.label(), entry.iccid(), entry.msisdn())
                            .noneMatch(text -> text != null && text.contains("\0")),
                    "PostgreSQL can hold an entry's text");
        }
    }

    private static ReadOptions options(int bits) {
        boolean lenient = (bits & LENIENT) != 0;
        return new ReadOptions(
                (bits & 7) == 0
                        ? Optional.empty()
                        : Stream.of(Format.values()).skip((bits & 7) - 1).findFirst(),
                (bits & WITH_OP) == 0 ? Optional.empty() : Optional.of(Keys.RIGHT.opc()),
                (bits & ENCRYPTED) == 0 ? TransportKeys.NONE : TRANSPORT,
                lenient ? Optional.of(Charset.forName("windows-1251")) : Optional.empty(),
                lenient,
                (bits & NAMED_COLUMNS) == 0 ? List.of() : List.of("imsi", "-", "k", "opc", "sqn"),
                lenient ? Optional.of(10) : Optional.empty());
    }

    private static Octets database() {
        try (SQLiteConnection database = (SQLiteConnection) DriverManager.getConnection("jdbc:sqlite::memory:");
                Statement statement = database.createStatement()) {
            statement.executeUpdate(
                    fill(
                            "PRAGMA page_size = 512; CREATE TABLE auc (imsi, k, opc); INSERT INTO auc VALUES ('$I', '$K', '$C')"));
            return Octets.copyOf(database.serialize("main"));
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String fill(String text) {
        return text.replace("$I", Keys.IMSI.digits()).replace("$K", K).replace("$C", OPC);
    }

    private static Octets zip(List<Octets> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < parts.size(); i++) {
                zip.putNextEntry(new ZipEntry(i == 0 ? "xl/sharedStrings.xml" : "xl/worksheets/sheet" + i + ".xml"));
                zip.write(parts.get(i).toArray());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Octets.copyOf(bytes.toByteArray());
    }
}
