/** The quintet command. */
@NullMarked
package dev.quintet.cli;

import org.jspecify.annotations.NullMarked;
