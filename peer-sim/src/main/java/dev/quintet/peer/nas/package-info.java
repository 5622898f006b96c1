/** An access point: it carries a supplicant's EAP to a RADIUS server, and checks the keys that come back. */
@NullMarked
package dev.quintet.peer.nas;

import org.jspecify.annotations.NullMarked;
