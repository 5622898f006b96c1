/** The fields that a stored session is made of. */
@NullMarked
package dev.quintet.server.encoding;

import org.jspecify.annotations.NullMarked;
