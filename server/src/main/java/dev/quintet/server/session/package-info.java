/** One authentication as an immutable value, and the NAS that it came from. */
@NullMarked
package dev.quintet.server.session;

import org.jspecify.annotations.NullMarked;
