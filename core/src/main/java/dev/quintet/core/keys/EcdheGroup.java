package dev.quintet.core.keys;

import dev.quintet.core.bytes.Parsed;
import java.util.Optional;
import java.util.stream.Stream;

/** The values of AT_KDF_FS, each of which names a group (RFC 9678 sections 6.1 and 6.3). */
public enum EcdheGroup {
    X25519(1, "x25519", "X25519", 32),
    P256(2, "p256", "P-256", 33);

    private final int code;
    private final String id;
    private final String title;
    final int publicSize;

    EcdheGroup(int code, String id, String title, int publicSize) {
        this.code = code;
        this.id = id;
        this.title = title;
        this.publicSize = publicSize;
    }

    public static Optional<EcdheGroup> ofCode(int code) {
        return Stream.of(values()).filter(group -> group.code == code).findFirst();
    }

    public static Parsed<EcdheGroup> parse(String id) {
        return Stream.of(values())
                .filter(group -> group.id.equalsIgnoreCase(id) || group.title.equalsIgnoreCase(id))
                .findFirst()
                .map(Parsed::ok)
                .orElseGet(() -> Parsed.malformed("must be x25519 or p256"));
    }

    public int code() {
        return code;
    }

    /** The name in flags, settings and JSON. */
    public String id() {
        return id;
    }

    public String title() {
        return title;
    }
}
