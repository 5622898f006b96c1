/** The simulated HLR: its settings and its wiring. */
@NullMarked
package dev.quintet.hlr;

import org.jspecify.annotations.NullMarked;
