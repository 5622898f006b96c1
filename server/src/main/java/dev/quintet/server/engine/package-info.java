/** Runs conversations: the state machine under its policy and scenarios, and the errands that it asks for. */
@NullMarked
package dev.quintet.server.engine;

import org.jspecify.annotations.NullMarked;
