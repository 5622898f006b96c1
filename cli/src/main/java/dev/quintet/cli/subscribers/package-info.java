/** The commands that talk to a running service's API. */
@NullMarked
package dev.quintet.cli.subscribers;

import org.jspecify.annotations.NullMarked;
