/** The card's end of vsmartcard's virtual reader for pcscd. */
@NullMarked
package dev.quintet.peer.vpcd;

import org.jspecify.annotations.NullMarked;
