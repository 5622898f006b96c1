package dev.quintet.service.sealing;

import dev.quintet.service.support.Require;
import java.nio.file.Path;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The {@code quintet.master.*} settings. Where neither a key nor its file is given, the data folder has the file. */
public record MasterKeySettings(
        @DefaultValue("") String key,
        @DefaultValue("") String keyFile,
        @DefaultValue("") String previousKey,
        @DefaultValue("") String previousKeyFile) {
    public MasterKeySettings {
        Require.that(key.isEmpty() || keyFile.isEmpty(), "master.key", "excludes quintet.master.key-file");
        Require.that(
                previousKey.isEmpty() || previousKeyFile.isEmpty(),
                "master.previous-key",
                "excludes quintet.master.previous-key-file");
    }

    /** Reads the keys that are given or named, as a start would. */
    public void check() {
        if (!key.isEmpty() || !keyFile.isEmpty()) {
            new MasterKeySource("master.key", key, keyFile, Path.of(keyFile)).read();
        }
        if (!previousKey.isEmpty() || !previousKeyFile.isEmpty()) {
            new MasterKeySource("master.previous-key", previousKey, previousKeyFile, Path.of(previousKeyFile)).read();
        }
    }

    @Override
    public String toString() {
        return "MasterKeySettings[<secret>]";
    }
}
