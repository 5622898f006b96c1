/** The modem command. */
@NullMarked
package dev.quintet.cli.modem;

import org.jspecify.annotations.NullMarked;
