/** Reads the files in which labs keep their cards' keys, whatever their layout and however they were saved. */
@NullMarked
package dev.quintet.hlr.keyfile;

import org.jspecify.annotations.NullMarked;
