/** RADIUS over mutual TLS (RFC 6614). */
@NullMarked
package dev.quintet.server.radius.radsec;

import org.jspecify.annotations.NullMarked;
