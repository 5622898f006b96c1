/** Logging that a flood cannot turn into a full disk. */
@NullMarked
package dev.quintet.service.log;

import org.jspecify.annotations.NullMarked;
