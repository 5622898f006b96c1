/** Faults that the server commits on purpose, as a layer around its state machine. */
@NullMarked
package dev.quintet.server.scenario;

import org.jspecify.annotations.NullMarked;
