/** Helpers for start-up that any package may use: the data folder, checks of settings, and errors. */
@NullMarked
package dev.quintet.service.support;

import org.jspecify.annotations.NullMarked;
