/** Who may have access, by which methods, and what the NAS is told of them. */
@NullMarked
package dev.quintet.server.policy;

import org.jspecify.annotations.NullMarked;
