/** The authentication centre: vectors, and the sequence numbers behind them. */
@NullMarked
package dev.quintet.hlr.auc;

import org.jspecify.annotations.NullMarked;
