/** Cards in real readers, through the system's PC/SC service. */
@NullMarked
package dev.quintet.peer.pcsc;

import org.jspecify.annotations.NullMarked;
