/** The card commands, and the flags that choose a software card. */
@NullMarked
package dev.quintet.cli.card;

import org.jspecify.annotations.NullMarked;
