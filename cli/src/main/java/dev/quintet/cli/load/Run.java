package dev.quintet.cli.load;

import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.Imsi;
import dev.quintet.peer.load.Fleet;
import dev.quintet.peer.load.LoadResult;
import dev.quintet.peer.load.Mix;
import dev.quintet.peer.load.Pace;
import dev.quintet.peer.load.Target;
import dev.quintet.wire.net.Addresses;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** A finished run: what was asked, what came of it, and the verdict. Every report is made from this. */
record Run(
        Instant started,
        Target target,
        Fleet fleet,
        Mix mix,
        Pace pace,
        LoadResult result,
        List<Thresholds.Check> checks) {
    Exit exit() {
        if (!result.answered()) {
            return Exit.NO_ANSWER;
        }
        return !result.stopped() && checks.stream().allMatch(Thresholds.Check::passed) ? Exit.OK : Exit.FAILED;
    }

    String verdict() {
        if (result.stopped()) {
            return "Interrupted";
        }
        return exit() == Exit.OK ? "Passed" : exit() == Exit.NO_ANSWER ? "No answer" : "Failed";
    }

    String server() {
        return Addresses.format(target.server());
    }

    /** The plan in words, by heading. */
    Map<String, String> plan() {
        Map<String, String> lines = new LinkedHashMap<>();
        Imsi first = fleet.policy().imsi();
        lines.put("Server", server() + ", from " + target.ports() + (target.ports() == 1 ? " port" : " ports"));
        lines.put(
                "Subscribers",
                fleet.size() == 1
                        ? first.digits()
                        : Figures.count(fleet.size()) + ", " + first + " to "
                                + first.plus(fleet.size() - 1).orElseThrow());
        lines.put("Mix", methods() + (mix.fastPercent() == 0 ? "; all full" : "; " + mix.fastPercent() + "% try fast"));
        lines.put(
                "Pace",
                pace.isClosedLoop()
                        ? "closed loop, " + Figures.count(pace.inFlight()) + " in flight"
                        : pace.steps().stream()
                                        .map(step -> Figures.count(step.rate()))
                                        .collect(Collectors.joining(", then "))
                                + " a second, at most " + Figures.count(pace.inFlight()) + " in flight");
        List<String> before = new ArrayList<>();
        if (pace.prime()) {
            before.add("each subscriber once");
        }
        if (!pace.warmUp().isZero()) {
            before.add(pace.warmUp().toSeconds() + " s");
        }
        lines.put("Warm-up", before.isEmpty() ? "none" : String.join(", then ", before));
        return lines;
    }

    /** The latency table: each kind, and their sum if there are several. */
    List<List<String>> latencyRows() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Latency, ms", "accepted", "round trips", "mean", "p50", "p90", "p99", "p99.9", "max"));
        for (LoadResult.Kind kind : result.kinds()) {
            String title = EapMethod.parse(kind.method()).fold(EapMethod::title, problem -> kind.method());
            rows.add(row(
                    title + " " + kind.kind(), kind.accepted(), Figures.of(kind.roundTrips()), kind.latencyMillis()));
        }
        if (result.kinds().size() > 1) {
            rows.add(row("All", result.accepted(), "", result.latencyMillis()));
        }
        return rows;
    }

    String wire() {
        return Figures.count(result.retransmissions()) + " retransmissions, " + Figures.count(result.strayReplies())
                + " stray replies, " + Figures.count(result.resynchronisations()) + " resynchronisations";
    }

    ObjectNode json() {
        ObjectNode json = Json.MAPPER
                .createObjectNode()
                .put("passed", exit() == Exit.OK)
                .put("started", started.toString())
                .put("server", server())
                .put("subscribers", fleet.size())
                .put("inFlight", pace.inFlight())
                .put("ports", target.ports());
        json.set("checks", Json.MAPPER.valueToTree(checks));
        return json.setAll(Json.MAPPER.<ObjectNode>valueToTree(result));
    }

    private String methods() {
        double total = mix.shares().stream().mapToInt(Mix.Share::weight).sum();
        return mix.shares().stream()
                .map(share -> share.method().title()
                        + (mix.shares().size() == 1 ? "" : " " + Figures.of(100.0 * share.weight() / total) + "%"))
                .collect(Collectors.joining(", "));
    }

    private static List<String> row(String title, long accepted, String roundTrips, LoadResult.Latency latency) {
        return Stream.concat(
                        Stream.of(title, Figures.count(accepted), roundTrips),
                        Stream.of(
                                        latency.mean(),
                                        latency.p50(),
                                        latency.p90(),
                                        latency.p99(),
                                        latency.p999(),
                                        latency.max())
                                .map(Figures::of))
                .toList();
    }
}
