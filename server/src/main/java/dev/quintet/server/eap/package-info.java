/** The server's side of the three methods, as a pure state machine: no sockets, clocks or threads. */
@NullMarked
package dev.quintet.server.eap;

import org.jspecify.annotations.NullMarked;
