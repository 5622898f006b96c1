package dev.quintet.cli.capture;

import dev.quintet.cli.capture.CapturedConversation.Gap;
import dev.quintet.cli.capture.CapturedConversation.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** The hops that are known to belong to one authentication. */
final class OpenConversation {
    /** A side that has been silent for this long has failed to answer. */
    static final long LATE = 2 * Frame.SECOND;

    private static final Comparator<OpenHop> FROM_THE_PEER = Comparator.<OpenHop, Hop.Protocol>comparing(
                    hop -> hop.protocol)
            .thenComparingInt(hop -> hop.proxyStates)
            .thenComparingInt(OpenHop::depth)
            .thenComparingLong(hop -> hop.messages.get(0).nanos);

    final List<OpenHop> hops = new ArrayList<>();

    /** An estimate of the heap that it takes. */
    long size;

    /** Its place in the order in which conversations end. */
    long sequence;

    /** Whether one of our limits ends it, so that its answer may still come. */
    boolean cutByLimit;

    long lastMessageNanos;
    long lastPacketNanos;

    boolean hasEnded() {
        return hops.stream().allMatch(OpenHop::hasEnded);
    }

    /** {@code isUnanswered} may know of a hop that its silence is real, however short it is. */
    CapturedConversation finish(long now, Predicate<OpenHop> isUnanswered) {
        hops.sort(FROM_THE_PEER);
        Set<Gap> gaps = EnumSet.noneOf(Gap.class);
        for (OpenHop hop : hops) {
            gaps.addAll(hop.gaps);
            if (hop.messages.stream().anyMatch(seen -> seen.message().truncated())) {
                gaps.add(Gap.TRUNCATED);
            }
        }
        boolean isLate = Math.abs(now - lastMessageNanos) >= LATE
                || hops.stream()
                        .anyMatch(hop -> !hop.hasEnded() && (hop.last().wasRetransmitted() || isUnanswered.test(hop)));
        if (!hasEnded() && (!isLate || cutByLimit)) {
            gaps.add(Gap.END);
        }
        Result result = hops.stream()
                .map(hop -> hop.result)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Result.TIMEOUT);
        if (result == Result.ACCEPT && !hops.get(0).hasEnded() && gaps.isEmpty()) {
            // The accept never reached the peer's side.
            result = Result.TIMEOUT;
        }
        return new CapturedConversation(hops.stream().map(OpenHop::finish).toList(), result, gaps);
    }
}
