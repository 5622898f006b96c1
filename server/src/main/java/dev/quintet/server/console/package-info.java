/** The web console: its files, and how a browser signs in. */
@NullMarked
package dev.quintet.server.console;

import org.jspecify.annotations.NullMarked;
