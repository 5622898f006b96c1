/** The primitives that the protocols are built from. */
@NullMarked
package dev.quintet.core.crypto;

import org.jspecify.annotations.NullMarked;
