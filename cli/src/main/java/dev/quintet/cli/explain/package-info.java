/** The {@code explain} command, and its reports on a capture: text, JSON and HTML. */
@NullMarked
package dev.quintet.cli.explain;

import org.jspecify.annotations.NullMarked;
