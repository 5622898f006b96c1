package dev.quintet.cli.privacy;

import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Json;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.privacy.CarrierKey;
import dev.quintet.core.privacy.EncryptedIdentity;
import dev.quintet.core.privacy.RsaPem;
import dev.quintet.server.privacy.CarrierKeys;
import dev.quintet.server.privacy.KeyFiles;
import java.nio.file.Path;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** The key that a peer encrypts its IMSI with, from PEM or from the JSON that Android downloads. */
public final class CarrierKeyFile {
    private CarrierKeyFile() {}

    /** {@code identifier} replaces the file's own. */
    public static CarrierKey read(Path file, Optional<String> identifier) {
        String text = Converters.valid(file.toString(), KeyFiles.text(file));
        CarrierKey key = Converters.valid(
                file.toString(), Parsed.by(() -> text.contains("\"carrier-keys\"") ? fromJson(text) : fromPem(text)));
        return identifier
                .map(given -> new CarrierKey(
                        key.key(), Converters.valid("--key-identifier", EncryptedIdentity.parseKeyIdentifier(given))))
                .orElse(key);
    }

    private static CarrierKey fromPem(String text) throws MalformedException {
        RsaPem pem = RsaPem.parse(text).orThrow();
        return new CarrierKey(
                pem.publicKey()
                        .orElseThrow(
                                () -> new MalformedException("holds a private key, but no certificate or public key")),
                pem.identifier());
    }

    /** As on a phone: an entry without a type is for WLAN, and a later one replaces an earlier. */
    private static CarrierKey fromJson(String text) throws MalformedException {
        JsonNode entry = tree(text)
                .path("carrier-keys")
                .valueStream()
                .filter(key -> !key.path("key-type").asString("").equals(CarrierKeys.Type.EPDG.name()))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new MalformedException("has no WLAN key in carrier-keys"));
        return new CarrierKey(
                fromPem(entry.path(entry.has("certificate") ? "certificate" : "public-key")
                                .asString(""))
                        .key(),
                EncryptedIdentity.parseKeyIdentifier(
                                entry.path("key-identifier").asString(""))
                        .orThrow(problem -> new MalformedException("has a bad key-identifier: it " + problem)));
    }

    private static JsonNode tree(String text) throws MalformedException {
        try {
            return Json.MAPPER.readTree(text);
        } catch (JacksonException e) {
            throw new MalformedException("is not valid JSON");
        }
    }
}
