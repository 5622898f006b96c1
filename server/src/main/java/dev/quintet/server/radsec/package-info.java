/** RADIUS over mutual TLS (RFC 6614). */
@NullMarked
package dev.quintet.server.radsec;

import org.jspecify.annotations.NullMarked;
