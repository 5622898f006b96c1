/** The peer command. */
@NullMarked
package dev.quintet.cli.peer;

import org.jspecify.annotations.NullMarked;
