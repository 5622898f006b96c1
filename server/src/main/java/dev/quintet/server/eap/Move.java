package dev.quintet.server.eap;

/** A phase's decision: where the conversation goes, and what is done on the way. */
record Move(MethodContext context, Phase phase, Action action) {}
