package dev.quintet.core.keys;

import dev.quintet.core.bytes.Secret;

/** What a successful run exports (RFC 3748 section 7.10). */
public record SessionKeys(Secret msk, Secret emsk) {
    public static final int KEY_SIZE = 64;

    /** MSK, then EMSK. */
    public static SessionKeys of(Secret both) {
        return new SessionKeys(both.slice(0, KEY_SIZE), both.slice(KEY_SIZE, 2 * KEY_SIZE));
    }
}
