/** The software card: its files, its PIN and its commands. */
@NullMarked
package dev.quintet.card.uicc;

import org.jspecify.annotations.NullMarked;
