/** The commands that make and publish keys for encrypted IMSIs. */
@NullMarked
package dev.quintet.cli.privacy;

import org.jspecify.annotations.NullMarked;
