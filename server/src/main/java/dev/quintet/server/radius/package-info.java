/** From datagrams to conversations and back. All of its state belongs to one event loop. */
@NullMarked
package dev.quintet.server.radius;

import org.jspecify.annotations.NullMarked;
