package dev.quintet.server.conversation;

/** A phase's decision: where the conversation goes, and what is done on the way. */
record Move(Exchange exchange, Phase phase, Action action) {}
