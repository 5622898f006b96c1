/** The conformance command. */
@NullMarked
package dev.quintet.cli.conformance;

import org.jspecify.annotations.NullMarked;
