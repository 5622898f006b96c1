/** The RSA keys for encrypted IMSIs: loading them, decrypting with them, and publishing their certificates. */
@NullMarked
package dev.quintet.server.privacy;

import org.jspecify.annotations.NullMarked;
