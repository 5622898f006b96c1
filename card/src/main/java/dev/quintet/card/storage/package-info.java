/** What a software card keeps when the power is off, and the file that holds it. */
@NullMarked
package dev.quintet.card.storage;

import org.jspecify.annotations.NullMarked;
