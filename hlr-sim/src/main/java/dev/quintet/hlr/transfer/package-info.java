/** Imports key files into the subscriber table, and exports it. */
@NullMarked
package dev.quintet.hlr.transfer;

import org.jspecify.annotations.NullMarked;
