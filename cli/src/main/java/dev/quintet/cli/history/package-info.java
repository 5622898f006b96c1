/** The commands that read the server's history and set its scenarios. */
@NullMarked
package dev.quintet.cli.history;

import org.jspecify.annotations.NullMarked;
