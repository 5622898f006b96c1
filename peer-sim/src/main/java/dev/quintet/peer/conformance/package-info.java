/** Grades a RADIUS server against the RFCs, with one test SIM. */
@NullMarked
package dev.quintet.peer.conformance;

import org.jspecify.annotations.NullMarked;
