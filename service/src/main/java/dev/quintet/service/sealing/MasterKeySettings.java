package dev.quintet.service.sealing;

import dev.quintet.service.startup.Require;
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

    @Override
    public String toString() {
        return "MasterKeySettings[<secret>]";
    }
}
