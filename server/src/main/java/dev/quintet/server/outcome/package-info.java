/** How conversations ended, and who is told. */
@NullMarked
package dev.quintet.server.outcome;

import org.jspecify.annotations.NullMarked;
