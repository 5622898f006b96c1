/** Other readings of a subscriber's credentials, and the vectors that try them on its card. Nothing here is stored. */
@NullMarked
package dev.quintet.hlr.probe;

import org.jspecify.annotations.NullMarked;
