/** A load generator: many devices behind one NAS, on one thread. */
@NullMarked
package dev.quintet.peer.load;

import org.jspecify.annotations.NullMarked;
