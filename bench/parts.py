"""The measurements besides the comparison. Each part adds its figures to the results."""

import time
from statistics import median

import comparison
import generator
import processes
import steal
from servers import subscriber

RECOVERY_SECONDS = 15
PROMPT_MILLIS = 20
SETTLE_SECONDS = 5


def _peak(bench):
    """The lab's best rate of full EAP-AKA."""
    if not any(row["case"] == "aka" for row in bench.results.get("rates", [])):
        bench.results.setdefault("rates", []).extend(comparison.run(bench, ["aka"]))
        bench.results["rates"].sort(key=lambda row: row["inFlight"])
    return max(row["perSecond"] for row in bench.results["rates"] if row["case"] == "aka")


def _calm_runs(bench, measure):
    return steal.calmest(measure, bench.options.runs, 2 * bench.options.runs)


def _summarise(lab, reports):
    return {"subscribers": lab.subscribers, **generator.medians(reports), **generator.kind_figures("full", reports)}


def latency(bench):
    """p99 at half of the peak rate of full EAP-AKA"""
    rate = max(1, round(_peak(bench) / 2))
    flags = ["--method", "aka", "--rate", rate, "--duration", bench.options.duration]
    reports = _calm_runs(bench, lambda: generator.run(bench.options, bench.lab, flags))
    bench.results["latency"] = {"offered": rate, **_summarise(bench.lab, reports)}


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
    options, peak = bench.options, _peak(bench)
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
        seconds = options.runs * options.duration
        flags = ["--method", "aka", "--in-flight", max(options.in_flight), "--duration", steal.PATIENCE * seconds]
        return _summarise(lab, [generator.run(options, lab, flags, calm_seconds=seconds)])

    usual = measure(bench.lab)
    large = bench.new_lab("lab-scale", options.many)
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
        processes.output_of([*lab.quintet, "peer", "--server", lab.address, "--method", "aka", *subscriber()])

    labs = _calm_runs(bench, restart)
    # The first authentication pays for the server's cold code, and the lab then finishes its start in the background.
    authenticate()
    time.sleep(SETTLE_SECONDS)
    peers = _calm_runs(bench, lambda: timed(authenticate))
    bench.results["startup"] = {
        "labSeconds": median(each["seconds"] for each in labs),
        "peerSeconds": median(each["seconds"] for each in peers),
        "stolen": median(each["stolen"] for each in labs),
    }


ALL = {part.__name__: part for part in (latency, soak, overload, scale, startup)}
