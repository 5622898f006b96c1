package dev.quintet.peer.load;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run counted. Latencies are those of accepted authentications, from the intended start to the Access-Accept.
 *
 * @param seconds the length of the counted time
 * @param perSecond the rate of accepts within that time
 * @param answered whether the server ever sent a genuine reply
 * @param stopped whether the run was ended before its plan
 * @param strayReplies datagrams that answered no open request: late, repeated, malformed or forged
 */
public record LoadResult(
        double seconds,
        long accepted,
        long failed,
        double perSecond,
        Latency latencyMillis,
        List<Kind> kinds,
        List<Failure> failures,
        long resynchronisations,
        long retransmissions,
        long strayReplies,
        boolean answered,
        boolean stopped,
        List<Quantile> distribution,
        List<Interval> timeline) {

    /** In milliseconds, and all 0 when nothing was accepted. */
    public record Latency(double mean, double p50, double p90, double p99, double p999, double max) {}

    /** {@code kind} is {@code full} or {@code fast}, and {@code roundTrips} a mean. */
    public record Kind(String method, String kind, long accepted, double roundTrips, Latency latencyMillis) {}

    /** The explanation and the IMSI are those of the first such failure; one that never started has no IMSI. */
    public record Failure(
            String cause,
            long count,
            String explanation,
            @Nullable String imsi) {}

    public record Quantile(double percentile, double millis) {}

    /** The authentications that ended in the {@code seconds} before {@code end}, which counts from the start. */
    public record Interval(
            double end, double seconds, long accepted, long failed, int inFlight, double p50, double p99, double max) {
        public double perSecond() {
            return accepted / seconds;
        }
    }

    public double failedPercent() {
        return failed == 0 ? 0 : 100.0 * failed / (accepted + failed);
    }
}
