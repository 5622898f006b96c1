package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Aes;
import dev.quintet.core.sim.CredentialField;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** The keys under which a file's key columns are encrypted, as pySim does it: AES-CBC, a fixed IV and no padding. */
public record TransportKeys(Map<CredentialField, Secret> byField) {
    public static final TransportKeys NONE = new TransportKeys(Map.of());

    /** The fields that are one key in hex. */
    static final Set<CredentialField> KEYS = Collections.unmodifiableSet(EnumSet.of(
            CredentialField.K,
            CredentialField.OP,
            CredentialField.OPC,
            CredentialField.GSM_K,
            CredentialField.WLAN_K,
            CredentialField.WLAN_OP,
            CredentialField.WLAN_OPC));

    private static final Octets IV = Octets.EMPTY.padTo(Aes.BLOCK, 0x23);

    /** {@code HEX} for every key column, or {@code COLUMN:HEX} for one; several with commas between. */
    public static Parsed<TransportKeys> parse(String text) {
        return Parsed.by(() -> {
            Map<CredentialField, Secret> keys = new EnumMap<>(CredentialField.class);
            for (String item : text.split(",", -1)) {
                int colon = item.indexOf(':');
                Secret key = Octets.parseHex(Cells.hex(item.substring(colon + 1)))
                        .toOptional()
                        .filter(bytes -> Set.of(16, 24, 32).contains(bytes.size()))
                        .map(Secret::new)
                        .orElseThrow(() -> new MalformedException(
                                "must be 32, 48 or 64 hex digits, with or without COLUMN: in front"));
                if (colon < 0) {
                    KEYS.forEach(field -> keys.putIfAbsent(field, key));
                } else {
                    keys.put(
                            CredentialField.named(item.substring(0, colon))
                                    .filter(KEYS::contains)
                                    .orElseThrow(
                                            () -> new MalformedException("must name a key column, such as ki or opc")),
                            key);
                }
            }
            return new TransportKeys(keys);
        });
    }

    boolean covers(CredentialField field) {
        return byField.containsKey(field);
    }

    Parsed<String> decrypt(CredentialField field, String hex) {
        Secret key = byField.get(field);
        if (key == null) {
            return Parsed.ok(hex);
        }
        return hex.length() % (2 * Aes.BLOCK) == 0
                ? Octets.parseHex(hex)
                        .map(bytes -> Aes.decryptCbc(key, IV, bytes).hex())
                : Parsed.malformed("must be 32 or 64 hex digits, not " + hex.length());
    }
}
