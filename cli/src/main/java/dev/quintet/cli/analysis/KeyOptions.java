package dev.quintet.cli.analysis;

import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.CredentialOptions;
import dev.quintet.cli.common.Exit;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.keyfile.Entry;
import dev.quintet.hlr.keyfile.Findings;
import dev.quintet.hlr.keyfile.KeyFile;
import dev.quintet.hlr.keyfile.ReadOptions;
import dev.quintet.hlr.keyfile.TransportKeys;
import dev.quintet.wire.radius.SharedSecret;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that give {@link Secrets}. No error repeats a key. */
public final class KeyOptions {
    @Option(
            names = "--secret",
            paramLabel = "S",
            description = "The RADIUS shared secret, to check signatures and MPPE keys.")
    private @Nullable SharedSecret secret;

    @Option(
            names = "--keys",
            paramLabel = "FILE",
            description = "A key file in any layout that subscribers import reads, of up to "
                    + SubscriberKeys.MAX_SUBSCRIBERS + " subscribers. --op serves its rows that have no OP or OPc.")
    private @Nullable Path file;

    @Option(names = "--columns", paramLabel = "NAMES", description = "What the key file's columns hold, as in import.")
    private @Nullable String columns;

    @Option(names = "--sqn-base", paramLabel = "10|16", description = "The base of the key file's SQNs, as in import.")
    private @Nullable String sqnBase;

    @Option(
            names = "--transport-key",
            paramLabel = "[COLUMN:]HEX",
            description = "The AES key of the key file's encrypted columns, as in import.")
    private List<String> transportKeys = new ArrayList<>();

    @Mixin
    private final CredentialOptions credentials = new CredentialOptions();

    /** Checks the flags, and reads the key file. Bad input ends the command. */
    public Secrets secrets() {
        return new Secrets(Optional.ofNullable(secret), file == null ? fromFlags() : fromFile(file));
    }

    private SubscriberKeys fromFlags() {
        if (columns != null || sqnBase != null || !transportKeys.isEmpty()) {
            throw Exit.BAD_INPUT.because("--columns, --sqn-base and --transport-key describe a file: give --keys.");
        }
        if (credentials.given().isEmpty()) {
            return SubscriberKeys.NONE;
        }
        return SubscriberKeys.single(
                Credentials.parse(credentials.given(), CredentialField::flag)
                        .orThrow(problem -> Exit.BAD_INPUT.because(problem + ".")),
                op());
    }

    private SubscriberKeys fromFile(Path path) {
        for (CredentialField field : credentials.given().keySet()) {
            if (field != CredentialField.OP) {
                throw Exit.BAD_INPUT.because(field.flag() + " does not go with --keys: give one or the other.");
            }
        }
        Map<Imsi, SubscriberKeys.Row> rows = new LinkedHashMap<>();
        Findings findings = new Findings();
        try (InputStream in = Files.newInputStream(path)) {
            KeyFile.read(in, readOptions(), entry -> add(entry, rows), findings);
        } catch (IOException e) {
            // The path is left out, since --keys is easily given a key.
            throw Exit.BAD_INPUT.because("Cannot read the file of --keys: "
                    + (Files.exists(path) ? "it is a folder, or not readable." : "there is no such file."));
        }
        if (findings.hasErrors()) {
            throw Exit.BAD_INPUT.because(
                    "Cannot use the file of --keys. " + findings.errors().get(0).detail());
        }
        return SubscriberKeys.of(rows);
    }

    private static void add(Entry entry, Map<Imsi, SubscriberKeys.Row> rows) {
        SubscriberKeys.Row row = new SubscriberKeys.Row(entry.credentials().encode(), entry.op());
        SubscriberKeys.Row earlier = rows.putIfAbsent(entry.imsi(), row);
        if (earlier != null && !earlier.credentials().equals(row.credentials())) {
            throw Exit.BAD_INPUT.because("Cannot use the file of --keys. Line " + entry.line() + " gives "
                    + entry.imsi() + " other keys than an earlier line.");
        }
        if (rows.size() > SubscriberKeys.MAX_SUBSCRIBERS) {
            throw Exit.BAD_INPUT.because("The file of --keys has more than " + SubscriberKeys.MAX_SUBSCRIBERS
                    + " subscribers. Keep the rows of those in the capture.");
        }
    }

    /** Short IMSIs pass: nothing is stored, and a conversation whose IMSI has no row says so. */
    private ReadOptions readOptions() {
        return new ReadOptions(
                Optional.empty(),
                op(),
                transportKeys.isEmpty()
                        ? TransportKeys.NONE
                        : Converters.valid("--transport-key", TransportKeys.parse(String.join(",", transportKeys))),
                Optional.empty(),
                true,
                columns == null ? List.of() : Converters.valid("--columns", ReadOptions.parseColumns(columns)),
                Optional.ofNullable(sqnBase)
                        .map(text -> Converters.valid("--sqn-base", ReadOptions.parseSqnBase(text))));
    }

    private Optional<Secret> op() {
        return Optional.ofNullable(credentials.given().get(CredentialField.OP))
                .filter(text -> !text.isBlank())
                .map(text -> Converters.valid("--op", ReadOptions.parseOp(text)));
    }
}
