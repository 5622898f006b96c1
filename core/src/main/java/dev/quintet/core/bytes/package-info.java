/** Byte strings, secrets, and the result of reading untrusted input. */
@NullMarked
package dev.quintet.core.bytes;

import org.jspecify.annotations.NullMarked;
