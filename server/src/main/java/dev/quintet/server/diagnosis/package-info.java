/** Finds which reading of a subscriber's stored keys its card accepts, by probes that the HLR makes. */
@NullMarked
package dev.quintet.server.diagnosis;

import org.jspecify.annotations.NullMarked;
