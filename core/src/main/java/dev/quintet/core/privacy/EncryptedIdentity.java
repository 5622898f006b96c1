package dev.quintet.core.privacy;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.eap.Nai;
import java.util.Base64;
import java.util.List;

/**
 * The value of AT_IDENTITY: a zero byte, the ciphertext in Base64, and then {@code name=value} attributes behind commas.
 *
 * @param keyIdentifier a whole attribute, such as {@code CertificateSerialNumber=5A01}; empty if there is none
 */
public record EncryptedIdentity(Octets ciphertext, String keyIdentifier) {
    /** With the largest key, the whole still fits AT_IDENTITY. */
    private static final int MAX_IDENTIFIER_SIZE = 128;

    private static final String REALM = "Realm=";

    public static Parsed<EncryptedIdentity> parse(Nai identity) {
        List<String> parts = List.of(identity.bytes().from(1).latin1().split(",", -1));
        String identifier = parts.stream()
                .skip(1)
                .filter(attribute -> !attribute.isEmpty() && !isRealm(attribute))
                .findFirst()
                .orElse("");
        try {
            // Some Base64 encoders break their lines.
            byte[] ciphertext =
                    Base64.getDecoder().decode(parts.get(0).replace("\n", "").replace("\r", ""));
            return Parsed.ok(new EncryptedIdentity(Octets.copyOf(ciphertext), identifier));
        } catch (IllegalArgumentException e) {
            return Parsed.malformed("what follows its zero byte is not Base64");
        }
    }

    public static Parsed<String> parseKeyIdentifier(String text) {
        return text.length() <= MAX_IDENTIFIER_SIZE && text.matches("[ -~&&[^,]]*") && !isRealm(text)
                ? Parsed.ok(text)
                : Parsed.malformed("must be up to " + MAX_IDENTIFIER_SIZE
                        + " ASCII characters without a comma, such as CertificateSerialNumber=5A01");
    }

    public Nai encode() {
        return Nai.of("\0" + Base64.getEncoder().encodeToString(ciphertext.toArray())
                + (keyIdentifier.isEmpty() ? "" : "," + keyIdentifier));
    }

    private static boolean isRealm(String attribute) {
        return attribute.regionMatches(true, 0, REALM, 0, REALM.length());
    }
}
