/** Diameter (RFC 6733) over TCP or TLS, for the one application SWx (TS 29.273 section 8). */
@NullMarked
package dev.quintet.wire.diameter;

import org.jspecify.annotations.NullMarked;
