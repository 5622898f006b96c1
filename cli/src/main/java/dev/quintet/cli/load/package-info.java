/** The load command. */
@NullMarked
package dev.quintet.cli.load;

import org.jspecify.annotations.NullMarked;
