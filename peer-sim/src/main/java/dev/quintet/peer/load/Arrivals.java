package dev.quintet.peer.load;

import java.util.ArrayList;
import java.util.List;

/** The intended starts of a run, in nanoseconds since its warm-up began. They never wait for the server. */
final class Arrivals {
    private final List<Pace.Step> steps = new ArrayList<>();
    private int step;
    private long stepStart;
    private long takenInStep;
    private long left;

    Arrivals(Pace pace) {
        steps.add(new Pace.Step(pace.steps().get(0).rate(), pace.warmUp()));
        steps.addAll(pace.steps());
        left = pace.count();
    }

    /** When the next one is due, or {@link Long#MAX_VALUE} if none is left. In a closed loop, that is now. */
    long next(long now) {
        while (left > 0 && step < steps.size()) {
            Pace.Step current = steps.get(step);
            long due = current.rate() == Pace.Step.CLOSED_LOOP
                    ? now
                    : stepStart + (long) (takenInStep * 1e9 / current.rate());
            long end = stepStart + current.duration().toNanos();
            if (due < end) {
                return due;
            }
            step++;
            stepStart = end;
            takenInStep = 0;
        }
        return Long.MAX_VALUE;
    }

    /** Takes the one that {@link #next} named, and says whether it counts. */
    boolean take() {
        takenInStep++;
        if (step > 0) {
            left--;
        }
        return step > 0;
    }
}
