/** The commands that talk to a running service's API. */
@NullMarked
package dev.quintet.cli.api;

import org.jspecify.annotations.NullMarked;
