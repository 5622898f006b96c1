package dev.quintet.peer.load;

import java.time.Duration;
import java.util.List;

/**
 * When authentications start. The run ends after its last step or its count, whichever comes first.
 *
 * @param inFlight the most conversations at once
 * @param prime whether each device first authenticates once with each method, in a closed loop and uncounted
 * @param warmUp an uncounted time at the pace of the first step
 */
public record Pace(int inFlight, boolean prime, Duration warmUp, List<Step> steps, long count) {
    public static final Duration LONGEST = Duration.ofDays(7);
    public static final long NO_COUNT = Long.MAX_VALUE;

    /** {@code rate} is in arrivals per second. */
    public record Step(int rate, Duration duration) {
        /** In place of a rate: one conversation starts as another ends. */
        public static final int CLOSED_LOOP = 0;
    }

    public Pace {
        steps = List.copyOf(steps);
    }

    /** A closed loop that runs until its count is reached or it is stopped. */
    public static Pace closedLoop(int inFlight, long count) {
        return new Pace(inFlight, false, Duration.ZERO, List.of(new Step(Step.CLOSED_LOOP, LONGEST)), count);
    }

    public boolean isClosedLoop() {
        return steps.get(0).rate() == Step.CLOSED_LOOP;
    }
}
