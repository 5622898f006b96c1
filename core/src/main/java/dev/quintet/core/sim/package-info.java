/** What a SIM and its HLR have in common: identities, vectors and the algorithms that make them. */
@NullMarked
package dev.quintet.core.sim;

import org.jspecify.annotations.NullMarked;
