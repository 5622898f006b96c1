/** What crosses a card's interface (ISO 7816-4). */
@NullMarked
package dev.quintet.card.apdu;

import org.jspecify.annotations.NullMarked;
