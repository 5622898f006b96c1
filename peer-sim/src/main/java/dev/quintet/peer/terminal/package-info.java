/** The terminal's side of a card: it finds the SIM or USIM and runs its algorithms, through APDUs alone. */
@NullMarked
package dev.quintet.peer.terminal;

import org.jspecify.annotations.NullMarked;
