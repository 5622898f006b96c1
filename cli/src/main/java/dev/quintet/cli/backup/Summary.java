package dev.quintet.cli.backup;

import java.util.Locale;
import java.util.Map;

/** What a backup holds. {@code rows} is by table. */
record Summary(String made, boolean masterKey, Map<String, Long> rows) {
    static Summary of(Manifest manifest, Map<String, Long> rows) {
        return new Summary(manifest.made(), manifest.masterKey() != null, rows);
    }

    String words() {
        return String.format(
                Locale.ROOT,
                "%,d subscribers, %,d clients, %,d authentications and %s master key, as of %s",
                rows.getOrDefault("hlr.subscriber", 0L),
                rows.getOrDefault("aaa.client", 0L),
                rows.getOrDefault("aaa.authentication", 0L),
                masterKey ? "the" : "no",
                made);
    }
}
