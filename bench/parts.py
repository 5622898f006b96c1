"""The measurements. Each part adds its figures to the results."""

import tempfile
import time
from functools import cached_property
from pathlib import Path
from statistics import median

import generator
import processes
import steal
from servers import SUBSCRIBER, FreeRadius, Lab

RECOVERY_SECONDS = 15
PROMPT_MILLIS = 20
SETTLE_SECONDS = 5


class Bench:
    """What the parts share. A server starts when it is first needed, and idles during the other's turn."""

    def __init__(self, options, results, cleanup):
        self.options = options
        self.results = results
        self.cleanup = cleanup

    @cached_property
    def freeradius(self):
        return self._start(FreeRadius)

    @cached_property
    def lab(self):
        return self.new_lab(self.options.subscribers)

    def new_lab(self, subscribers):
        lab = self._start(Lab)
        lab.provision(subscribers)
        return lab

    def closed_loop(self, server, method, kind, in_flight, seconds):
        flags = ["--method", method, "--fast", 100 if kind == "fast" else 0]
        flags += ["--in-flight", in_flight, "--duration", steal.PATIENCE * seconds]
        return generator.run(self.options, server, flags, calm_seconds=seconds)

    def calm_runs(self, measure):
        return steal.calmest(measure, self.options.runs, 2 * self.options.runs)

    def compare(self, cases):
        """Runs the cases in turn, round after round, so that a drift of the machine touches all alike."""
        rows = self.results.setdefault("rates", [])
        for in_flight in self.options.in_flight:
            known = [(row["server"], row["method"], row["kind"]) for row in rows if row["inFlight"] == in_flight]
            reports = {case: [] for case in cases if (case[0].name, *case[1:]) not in known}
            for _ in range(self.options.runs):
                for case, runs in reports.items():
                    runs.append(self.closed_loop(*case, in_flight, self.options.duration))
            rows += [summarise(*case, runs) for case, runs in reports.items()]
        rows.sort(key=lambda row: row["inFlight"])

    def peak(self):
        """The lab's best rate of full EAP-AKA."""
        self.compare([(self.lab, "aka", "full")])
        return max(row["perSecond"] for row in self.results["rates"] if (row["method"], row["kind"]) == ("aka", "full"))

    def _start(self, kind):
        # Beside the results, because the system's temporary folder may be in memory, where fsync is free.
        folder = Path(self.cleanup.enter_context(tempfile.TemporaryDirectory(dir=self.options.out))).resolve()
        folder.chmod(0o711)
        server = kind(self.options, folder)
        self.cleanup.callback(server.stop)
        return server


def summarise(server, method, kind, reports):
    """The median of each figure."""

    def medians(key):
        return {name: median(report[key].get(name, 0) for report in reports) for name in reports[0][key]}

    of_kind = [each for report in reports for each in report["kinds"] if each["kind"] == kind]
    return {
        "server": server.name,
        "method": method,
        "kind": kind,
        "subscribers": server.subscribers,
        "inFlight": reports[0]["inFlight"],
        "perSecond": median(report["perSecond"] for report in reports),
        "perSecondOfAll": median(report["perSecondOfAll"] for report in reports),
        "stolen": median(report["stolen"] for report in reports),
        "runs": [report["perSecond"] for report in reports],
        "failed": sum(report["failed"] for report in reports),
        "shareOfKind": sum(each["accepted"] for each in of_kind) / sum(report["accepted"] for report in reports),
        "roundTrips": median([each["roundTrips"] for each in of_kind] or [0]),
        "latencyMillis": medians("latencyMillis"),
        "cpuMicros": medians("cpuMicros"),
        "threadMicros": {name: micros for name, micros in medians("threadMicros").items() if micros > 0},
    }


def rates(bench):
    """full EAP-SIM and EAP-AKA, beside FreeRADIUS's EAP-SIM"""
    bench.compare([(bench.freeradius, "sim", "full"), (bench.lab, "sim", "full"), (bench.lab, "aka", "full")])


def fast(bench):
    """fast re-authentication, beside the same"""
    bench.compare([(bench.freeradius, "sim", "full"), (bench.lab, "aka", "fast")])


def latency(bench):
    """p99 at half of the peak rate of full EAP-AKA"""
    rate = max(1, round(bench.peak() / 2))
    flags = ["--method", "aka", "--rate", rate, "--duration", bench.options.duration]
    reports = bench.calm_runs(lambda: generator.run(bench.options, bench.lab, flags))
    bench.results["latency"] = {"offered": rate, **summarise(bench.lab, "aka", "full", reports)}


def soak(bench):
    """resident memory and table sizes under a long, mixed load"""
    options, lab = bench.options, bench.lab
    resident, tables = [], [{"second": 0, "tables": lab.tables()}]

    def sample():
        resident.append(round(processes.resident_megabytes(lab.process.pid), 1))
        if len(resident) % max(1, options.soak // 20) == 0:
            tables.append({"second": len(resident), "tables": lab.tables()})

    flags = ["--method", "sim,aka,aka-prime", "--fast", 50, "--in-flight", max(options.in_flight)]
    report = generator.run(options, lab, [*flags, "--duration", options.soak], sample)
    figures = {key: report[key] for key in ("seconds", "perSecond", "failed", "stolen")}
    bench.results["soak"] = {**figures, "residentMegabytes": resident, "sizes": tables}


def overload(bench):
    """twice the peak, and the recovery from it"""
    options, peak = bench.options, bench.peak()
    calm = max(1, round(peak / 2))
    before, during, after = options.duration, options.overload, min(RECOVERY_SECONDS, options.overload)
    flags = ["--method", "aka", "--in-flight", 65_536, "--timeout", 3]
    flags += ["--rate", f"{calm},{4 * calm},{calm}", "--duration", f"{before},{during},{after}"]
    report = generator.run(options, bench.lab, flags)

    def between(start, seconds):
        return [each for each in report["timeline"] if start < each["end"] - each["seconds"] / 2 < start + seconds]

    def is_well(each):
        return each["accepted"] >= 0.9 * calm * each["seconds"] and each["p50"] < PROMPT_MILLIS

    recovery = between(before + during, after)
    unwell = [each["end"] - before - during for each in recovery if not is_well(each)]
    bench.results["overload"] = {
        "peak": peak,
        "offered": 4 * calm,
        "seconds": during,
        "stolen": report["stolen"],
        "cpuMicros": report["cpuMicros"],
        "perSecond": sum(each["accepted"] for each in between(before, during)) / during,
        "failures": {failure["cause"]: failure["count"] for failure in report["failures"]},
        "recoverySeconds": round(max(unwell, default=0)) if recovery and is_well(recovery[-1]) else None,
        "timeline": report["timeline"],
    }


def scale(bench):
    """full EAP-AKA with a million subscribers"""
    options = bench.options

    # One long run each: authenticating a million subscribers first takes too long to repeat.
    def measure(lab):
        report = bench.closed_loop(lab, "aka", "full", max(options.in_flight), options.runs * options.duration)
        return summarise(lab, "aka", "full", [report])

    usual = measure(bench.lab)
    large = bench.new_lab(options.many)
    bench.results["scale"] = {"usual": usual, "many": measure(large)}
    large.stop()


def startup(bench):
    """the time of a lab to start on its existing folder, and of one `quintet peer`"""
    lab = bench.lab

    def timed(action):
        ticks, began = steal.ticks(), time.monotonic()
        action()
        return {"seconds": time.monotonic() - began, "stolen": steal.share(ticks, steal.ticks())}

    def restart():
        lab.stop()
        return timed(lab.start)

    def authenticate():
        processes.output_of([*bench.options.quintet, "peer", "--server", lab.address, "--method", "aka", *SUBSCRIBER])

    labs = bench.calm_runs(restart)
    # The first authentication pays for the server's cold code, and the lab then finishes its start in the background.
    authenticate()
    time.sleep(SETTLE_SECONDS)
    peers = bench.calm_runs(lambda: timed(authenticate))
    bench.results["startup"] = {
        "labSeconds": median(each["seconds"] for each in labs),
        "peerSeconds": median(each["seconds"] for each in peers),
        "stolen": median(each["stolen"] for each in labs),
    }


ALL = {part.__name__: part for part in (rates, fast, latency, soak, overload, scale, startup)}
