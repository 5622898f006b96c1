package dev.quintet.core.sim;

/** One subscriber's A3 and A8. */
public interface GsmAlgorithm {
    Triplet triplet(Rand rand);
}
