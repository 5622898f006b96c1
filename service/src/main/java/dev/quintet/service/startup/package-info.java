/** From a command line to a running service: settings, the data folder, and one-line failures. */
@NullMarked
package dev.quintet.service.startup;

import org.jspecify.annotations.NullMarked;
