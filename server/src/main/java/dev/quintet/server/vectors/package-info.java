/** Where triplets and quintets come from. */
@NullMarked
package dev.quintet.server.vectors;

import org.jspecify.annotations.NullMarked;
