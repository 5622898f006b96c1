/** Finds the mistake in a captured conversation, with whatever secrets the user has. */
@NullMarked
package dev.quintet.cli.analysis;

import org.jspecify.annotations.NullMarked;
