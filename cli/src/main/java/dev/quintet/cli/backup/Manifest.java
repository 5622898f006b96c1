package dev.quintet.cli.backup;

import dev.quintet.cli.common.CommandFailure;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * The first entry of a backup.
 *
 * @param versions each schema's last migration
 * @param tables those that follow, as {@code schema.table}, in the order of their entries
 * @param masterKey absent if it was left out
 */
record Manifest(
        int format,
        String made,
        Map<String, String> versions,
        List<String> tables,
        Map<String, Long> sequences,
        @Nullable String masterKey) {
    static final int FORMAT = 1;
    static final String ENTRY = "quintet-backup.json";
    private static final int MAX_SIZE = 1 << 16;

    static String entryOf(String table) {
        return table + ".tsv";
    }

    static Manifest read(ZipInputStream zip) throws IOException {
        ZipEntry first = zip.getNextEntry();
        if (first == null || !first.getName().equals(ENTRY)) {
            throw notABackup();
        }
        try {
            JsonNode tree = Json.MAPPER.readTree(zip.readNBytes(MAX_SIZE));
            if (tree.path("format").asInt(0) > FORMAT) {
                throw Exit.BAD_INPUT.because("The backup was made by a later release of Quintet.");
            }
            if (!tree.path("tables").isArray()
                    || !tree.path("sequences").isObject()
                    || tree.path("versions").isEmpty()
                    || !Catalogue.SCHEMAS.containsAll(tree.path("versions").propertyNames())
                    || !tree.path("versions")
                            .valueStream()
                            .allMatch(version -> version.asString("").matches("[0-9]{1,6}"))) {
                throw notABackup();
            }
            return Json.MAPPER.treeToValue(tree, Manifest.class);
        } catch (JacksonException e) {
            throw notABackup();
        }
    }

    private static CommandFailure notABackup() {
        return Exit.BAD_INPUT.because("That is not a file from 'quintet backup'.");
    }

    @Override
    public String toString() {
        return "Manifest[made=" + made + "]";
    }
}
