package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class KeyFilesIT {
    private static final String IMPORT = "/api/v1/subscribers/import";
    private static final String HEADER = "IMSI,Ki,OPc,SQN,Label\n";
    private static final String OTHER_K = "0f".repeat(16);
    /** With the lab's K it gives the lab's OPc (TS 35.208, test set 1). */
    private static final String OP = "cdc202d5123e20f62b6d676ac72cb318";

    private final Service lab = Service.sharedLab();
    private final String imsi = Service.unusedImsi();
    private final String second = Service.unusedImsi();

    @Test
    void aVendorsCardsAuthenticate() {
        Path file = Scratch.file(
                "batch.out", "Quantity: 1\nvar_Out: ICCID/IMSI/KI\n8900100000000005019F " + imsi + " " + Cli.K + "\n");
        JsonNode report = Cli.run("subscribers", "import", file, "--op", OP, "--json", "--data", lab.data)
                .expect(0)
                .json();
        assertThat(report.path("format").asString()).isEqualTo("vendor");
        assertThat(Cli.authenticate(lab.radius(), "aka", Cli.keys(imsi))).hasSize(1);
    }

    @Test
    void theCommandNamesTheFlagThatSettlesAGuessAndSaysWhatItRead() {
        Path file = Scratch.file(
                "table.csv",
                "Operator,Note,Card,Secret,Counter\n" + String.join(",", Cli.OPC, "x", imsi, Cli.K, "4200"));
        List<Object> command = List.of("subscribers", "import", file, "--data", lab.data);

        assertThat(Cli.run(command).expect(2).err()).contains("--columns").doesNotContain(Cli.K);
        assertThat(Cli.run(command, "--columns", "opc,-,imsi,k,sqn").expect(2).err())
                .contains("--sqn-base");
        assertThat(Cli.run(command, "--columns", "opc,-,imsi,k,sqn", "--sqn-base", 10)
                        .expect(0)
                        .out())
                .contains("column 1 as opc", "column 5 as sqn in decimal", "Not read: column 2.");
        assertThat(show(imsi).path("sqn").asString()).isEqualTo("000000001068");
    }

    @Test
    void anExportForOpen5gsIsJsonAloneAndSaysThatItLacksSome() {
        send("", row(imsi, Cli.K, "a0", "") + row(second, Cli.K, "", ""), 200);
        lab.call("PATCH", "/api/v1/subscribers/" + second, "{\"barred\": true}");

        Program.Result export = Cli.run(
                        "subscribers", "export", "--format", "open5gs", "--with-keys", "--data", lab.data)
                .expect(0);
        assertThat(export.err()).contains("subscribers left out");
        assertThat(export.out().lines().map(JsonMapper.shared()::readTree))
                .filteredOn(
                        line -> List.of(imsi, second).contains(line.path("imsi").asString()))
                .extracting(line -> line.at("/security/sqn/$numberLong").asString())
                .containsExactly("160");
    }

    @Test
    void aDryRunShowsRowsWithoutKeysAndStoresNothing() {
        JsonNode report = send("?dryRun=true", row(imsi, Cli.K, "a0", "phone"), 200);
        assertThat(report.at("/counts/new").asInt()).isOne();
        assertThat(report.at("/preview/0/label").asString()).isEqualTo("phone");
        assertThat(report.toString()).doesNotContain(Cli.K, Cli.OPC);
        send("?dryrun=true", row(imsi, Cli.K, "a0", ""), 400);
        assertThat(show(imsi).path("status").asInt()).isEqualTo(404);
    }

    @Test
    void oneFaultKeepsEveryRowOut() {
        String sound = row(imsi, Cli.K, "", "") + row(second, Cli.K, "", "");
        assertThat(send("", sound + row("1.01E+12", Cli.K, "", ""), 400)
                        .at("/errors/0/line")
                        .asInt())
                .isEqualTo(4);
        assertThat(send("", sound + row(second, OTHER_K, "", ""), 400)
                        .at("/errors/0/detail")
                        .asString())
                .startsWith("Line 4")
                .contains("duplicate of line 3")
                .doesNotContain(OTHER_K);
        assertThat(show(imsi).path("status").asInt()).isEqualTo(404);
    }

    @Test
    void anSqnNeverFalls() {
        assertThat(send("", row(imsi, Cli.K, "a0", "a\\b") + row(imsi, Cli.K, "c0", "a\\b"), 200)
                        .at("/counts/new")
                        .asInt())
                .isOne();
        assertThat(send("", row(imsi, Cli.K, "b0", ""), 200)
                        .at("/counts/unchanged")
                        .asInt())
                .isOne();
        send("?replace=true", row(imsi, OTHER_K, "b0", ""), 200);
        assertThat(show(imsi).path("sqn").asString()).isEqualTo("0000000000c0");
        assertThat(send("", row(imsi, OTHER_K, "e0", ""), 200)
                        .at("/counts/changed")
                        .asInt())
                .isOne();
        assertThat(show(imsi).path("sqn").asString()).isEqualTo("0000000000e0");
        assertThat(show(imsi).path("label").asString()).isEqualTo("a\\b");
    }

    @Test
    void aKeyIsReplacedOnlyOnRequest() {
        send("", row(imsi, OTHER_K, "", ""), 200);
        String rows = row(second, Cli.K, "", "") + row(imsi, Cli.K, "", "");
        assertThat(send("?dryRun=true", rows, 200).at("/counts/conflicting").asInt())
                .isOne();
        assertThat(send("", rows, 409).at("/errors/0/line").asInt()).isEqualTo(3);
        assertThat(show(second).path("status").asInt()).isEqualTo(404);
        send("?replace=true", rows, 200);
        assertThat(Cli.authenticate(lab.radius(), "sim", Cli.keys(imsi))).hasSize(1);
    }

    @Test
    void anExportRestoresARemovedSubscriber() throws IOException {
        send("", row(imsi, Cli.K, "a0", "=1+1"), 200);
        lab.call(
                "PATCH",
                "/api/v1/subscribers/" + imsi,
                "{\"barred\": true, \"indLength\": 3, \"msisdn\": \"4915\", \"resLength\": 4}");
        JsonNode before = show(imsi);
        assertThat(lab.call("GET", "/api/v1/subscribers/export", "").body())
                .contains(imsi)
                .doesNotContain(Cli.K, Cli.OPC);

        Path file = Scratch.folder().resolve("backup.csv");
        Cli.run("subscribers", "export", "--with-keys", "--output", file, "--data", lab.data)
                .expect(0);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        lab.call("DELETE", "/api/v1/subscribers/" + imsi, "");
        assertThat(json(lab.call("POST", IMPORT, Files.readString(file)))
                        .at("/counts/new")
                        .asInt())
                .isOne();
        assertThat(show(imsi)).isEqualTo(before);
    }

    private static String row(String imsi, String k, String sqn, String label) {
        return String.join(",", imsi, k, Cli.OPC, sqn, label) + "\n";
    }

    private JsonNode send(String query, String rows, int status) {
        HttpResponse<String> reply = lab.call("POST", IMPORT + query, HEADER + rows);
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        return json(reply);
    }

    private JsonNode show(String subscriber) {
        return json(lab.call("GET", "/api/v1/subscribers/" + subscriber, ""));
    }

    private static JsonNode json(HttpResponse<String> reply) {
        return JsonMapper.shared().readTree(reply.body());
    }
}
