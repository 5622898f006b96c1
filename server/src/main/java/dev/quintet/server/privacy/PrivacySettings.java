package dev.quintet.server.privacy;

import dev.quintet.service.support.Require;
import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code quintet.privacy.*} settings.
 *
 * @param keyFile the key that also serves identities without a key identifier; empty for none
 * @param maxPending how many identities may wait to be decrypted
 */
public record PrivacySettings(
        @DefaultValue("") String keyFile,
        @DefaultValue Map<String, Key> keys,
        @DefaultValue("false") boolean requireEncryption,
        @DefaultValue("256") int maxPending) {
    private static final int MAX_KEYS = 32;

    /**
     * One of several keys.
     *
     * @param identifier empty for the one that the file's certificate gives
     * @param publish the key types that phones download it as
     */
    public record Key(
            @DefaultValue("") String file,
            @DefaultValue("") String identifier,
            @DefaultValue({"WLAN", "EPDG"}) List<CarrierKeys.Type> publish,
            @DefaultValue("false") boolean retired) {}

    public PrivacySettings {
        Require.that(keys.size() <= MAX_KEYS, "privacy.keys", "must list " + MAX_KEYS + " keys at most");
        Require.range("privacy.max-pending", maxPending, 1, 100_000);
        Require.that(
                !requireEncryption
                        || !keyFile.isEmpty()
                        || keys.values().stream().anyMatch(key -> !key.retired()),
                "privacy.require-encryption",
                "needs a key, such as quintet.privacy.key-file");
    }

    /** Reads the key files, as a start would. */
    public void check() {
        KeyRing.load(this);
    }
}
