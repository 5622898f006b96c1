package dev.quintet.peer.load;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.peer.nas.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Counts the outcomes of one phase of a run: in all, by kind, by cause and by the second. */
final class Tally {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

    private static final class Accepts {
        final Latencies latencies = new Latencies();
        long rounds;
    }

    private static final class Failures {
        final LoadResult.Failure first;
        long count;

        Failures(LoadResult.Failure first) {
            this.first = first;
        }
    }

    private final long start;
    private final long length;
    private final Latencies all = new Latencies();
    private final Latencies recent = new Latencies();
    private final Map<EapMethod, Accepts> full = new EnumMap<>(EapMethod.class);
    private final Map<EapMethod, Accepts> fast = new EnumMap<>(EapMethod.class);
    private final Map<String, Failures> failures = new TreeMap<>();
    private final List<LoadResult.Interval> timeline = new ArrayList<>();
    private long intervalStart;
    private long recentlyFailed;
    private long acceptedInTime;
    private long resynchronisations;
    long retransmissions;
    long strayReplies;

    /** What ends more than {@code length} after {@code start} is counted, but adds nothing to the rate. */
    Tally(long start, long length) {
        this.start = start;
        this.length = length;
        intervalStart = start;
    }

    boolean isEmpty() {
        return all.count() == 0 && failures.isEmpty();
    }

    long length() {
        return length;
    }

    void add(Attempt attempt, Verdict verdict, long now) {
        resynchronisations += attempt.card().wasResynchronised() ? 1 : 0;
        if (verdict instanceof Verdict.Failed failed) {
            fail(failed.cause(), failed.explanation(), attempt.imsi().digits());
        } else if (verdict instanceof Verdict.Unanswered unanswered) {
            fail(
                    attempt.relay().rounds() == 1 ? "no-answer" : "stalled",
                    unanswered.explanation(),
                    attempt.imsi().digits());
        } else {
            long latency = now - attempt.intendedStart();
            Accepts kind =
                    (attempt.card().wasUsed() ? full : fast).computeIfAbsent(attempt.method(), unused -> new Accepts());
            kind.latencies.add(latency);
            kind.rounds += attempt.relay().rounds();
            all.add(latency);
            recent.add(latency);
            acceptedInTime += now - start <= length ? 1 : 0;
        }
    }

    void fail(String cause, String explanation, @Nullable String imsi) {
        failures.computeIfAbsent(cause, unused -> new Failures(new LoadResult.Failure(cause, 1, explanation, imsi)))
                .count++;
        recentlyFailed++;
    }

    /** Closes the interval if a whole second since the start has passed within it. */
    Optional<LoadResult.Interval> tick(long now, int inFlight) {
        return (now - start) / SECOND > (intervalStart - start) / SECOND
                ? Optional.of(closeInterval(now, inFlight))
                : Optional.empty();
    }

    LoadResult result(long now, boolean answered, boolean stopped) {
        if (recent.count() + recentlyFailed > 0) {
            closeInterval(now, 0);
        }
        List<LoadResult.Kind> kinds = new ArrayList<>();
        full.forEach((method, accepts) -> kinds.add(kind(method, "full", accepts)));
        fast.forEach((method, accepts) -> kinds.add(kind(method, "fast", accepts)));
        List<LoadResult.Failure> causes = failures.values().stream()
                .map(each -> new LoadResult.Failure(
                        each.first.cause(), each.count, each.first.explanation(), each.first.imsi()))
                .sorted(Comparator.comparingLong(LoadResult.Failure::count).reversed())
                .toList();
        double seconds = seconds(Math.min(now - start, length));
        return new LoadResult(
                seconds,
                all.count(),
                causes.stream().mapToLong(LoadResult.Failure::count).sum(),
                Math.round(10 * acceptedInTime / seconds) / 10.0,
                all.summary(),
                kinds,
                causes,
                resynchronisations,
                retransmissions,
                strayReplies,
                answered,
                stopped,
                all.distribution(),
                List.copyOf(timeline));
    }

    private LoadResult.Interval closeInterval(long now, int inFlight) {
        LoadResult.Latency latency = recent.summary();
        LoadResult.Interval interval = new LoadResult.Interval(
                seconds(now - start),
                seconds(now - intervalStart),
                recent.count(),
                recentlyFailed,
                inFlight,
                latency.p50(),
                latency.p99(),
                latency.max());
        timeline.add(interval);
        recent.clear();
        recentlyFailed = 0;
        intervalStart = now;
        return interval;
    }

    private static LoadResult.Kind kind(EapMethod method, String kind, Accepts accepts) {
        long count = accepts.latencies.count();
        return new LoadResult.Kind(
                method.id(),
                kind,
                count,
                Math.round(100.0 * accepts.rounds / count) / 100.0,
                accepts.latencies.summary());
    }

    /** To the millisecond, and never 0. */
    private static double seconds(long nanos) {
        return Math.max(1, TimeUnit.NANOSECONDS.toMillis(nanos)) / 1e3;
    }
}
