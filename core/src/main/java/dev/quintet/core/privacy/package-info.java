/** A permanent identity encrypted for the server, as Android and wpa_supplicant send it. */
@NullMarked
package dev.quintet.core.privacy;

import org.jspecify.annotations.NullMarked;
