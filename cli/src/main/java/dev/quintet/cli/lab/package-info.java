/** The commands that run services. They alone start Spring. */
@NullMarked
package dev.quintet.cli.lab;

import org.jspecify.annotations.NullMarked;
