/** The peer's side of the three methods: one implementation for the simulator, the card and the modem. */
@NullMarked
package dev.quintet.core.peer;

import org.jspecify.annotations.NullMarked;
