package dev.quintet.core.sim;

/** An AUTS with the challenge that it answers, as an HLR needs it. */
public record Resync(Rand rand, Auts auts) {}
