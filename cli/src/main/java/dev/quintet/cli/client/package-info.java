/** The commands' client of the HTTP API. */
@NullMarked
package dev.quintet.cli.client;

import org.jspecify.annotations.NullMarked;
