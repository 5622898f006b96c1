/** RADIUS packets (RFC 2865, 3579, 2548) and dictionaries. TinyRadius supplies the standard attributes; framing and signing are done here. */
@NullMarked
package dev.quintet.wire.radius;

import org.jspecify.annotations.NullMarked;
