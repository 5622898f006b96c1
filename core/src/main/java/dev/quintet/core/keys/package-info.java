/** The methods' key schedules. */
@NullMarked
package dev.quintet.core.keys;

import org.jspecify.annotations.NullMarked;
