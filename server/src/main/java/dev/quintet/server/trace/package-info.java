/** What happened in a conversation, step by step, and the forms in which people read it. */
@NullMarked
package dev.quintet.server.trace;

import org.jspecify.annotations.NullMarked;
