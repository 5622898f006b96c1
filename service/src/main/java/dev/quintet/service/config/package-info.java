/** Finds the settings in flags, variables and files, and refuses those that would not be honoured. */
@NullMarked
package dev.quintet.service.config;

import org.jspecify.annotations.NullMarked;
