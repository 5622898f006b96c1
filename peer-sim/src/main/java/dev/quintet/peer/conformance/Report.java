package dev.quintet.peer.conformance;

import java.time.Duration;
import java.util.List;

/**
 * What came of a run.
 *
 * @param requests every datagram sent, retransmissions included
 * @param lostServer whether the server stopped answering before the end
 */
public record Report(List<Result> results, int requests, Duration elapsed, boolean lostServer) {
    /** {@code detail} says what was seen, and is empty for a pass. */
    public record Result(Case subject, Grade grade, String detail) {}

    public long count(Grade grade) {
        return results.stream().filter(result -> result.grade() == grade).count();
    }
}
