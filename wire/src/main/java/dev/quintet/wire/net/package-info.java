/** Addresses, event loops and listening sockets. */
@NullMarked
package dev.quintet.wire.net;

import org.jspecify.annotations.NullMarked;
