/** What the commands share: exit codes, failures, value parsing, output. */
@NullMarked
package dev.quintet.cli.common;

import org.jspecify.annotations.NullMarked;
