/** Backs up a lab's database and master key into one file, and restores them. */
@NullMarked
package dev.quintet.cli.backup;

import org.jspecify.annotations.NullMarked;
