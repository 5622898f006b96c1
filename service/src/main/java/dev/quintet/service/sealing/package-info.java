/** Keys at rest: what the database holds of them is useless without the master key. */
@NullMarked
package dev.quintet.service.sealing;

import org.jspecify.annotations.NullMarked;
