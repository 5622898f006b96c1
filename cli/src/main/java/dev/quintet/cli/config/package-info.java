/** Checks and shows the settings without starting a service. */
@NullMarked
package dev.quintet.cli.config;

import org.jspecify.annotations.NullMarked;
