/** The RADIUS server: its settings and its wiring. */
@NullMarked
package dev.quintet.server;

import org.jspecify.annotations.NullMarked;
