"""`quintet load`: its command line, one run of it, and the figures of runs."""

import json
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from statistics import mean, median

import processes
import steal
from processes import Failure
from servers import subscriber

DECLINE = "--no-result-indication"


def run(options, server, flags, each_second=lambda: None, calm_seconds=None):
    """
    The generator's JSON report, with `cpuMicros` and `threadMicros` for each accepted authentication. With
    `calm_seconds`, the run ends once it has that many, and its figures come from the calmest.
    """
    print(f"{server.name} {' '.join(map(str, flags))}: ", end="", file=sys.stderr, flush=True)
    line = command(options, server.address, range(server.subscribers), ["--prime", "--warm-up", options.warm_up, *flags])
    report, readings = _generate(line, server, each_second, calm_seconds)
    # The nth reading closes the nth interval of the timeline.
    seconds = [
        {**interval, "before": before, "after": after, "stolen": steal.share(before["ticks"], after["ticks"])}
        for interval, before, after in zip(report["timeline"][1:], readings, readings[1:])
    ]
    counted = sorted(seconds, key=lambda each: each["stolen"])[:calm_seconds]
    if not any(each["accepted"] for each in counted):
        causes = " ".join(failure["explanation"] for failure in report["failures"])
        raise Failure(f"{server.name} accepted too little to measure. {causes or 'Raise --duration.'}")
    report.update(costs(counted))
    report["stolen"] = mean(each["stolen"] for each in counted)
    report["perSecondOfAll"] = _rate(seconds)
    if calm_seconds:
        report["perSecond"] = _rate(counted)
    print(brief(report), file=sys.stderr)
    return report


def command(options, address, subscribers, flags):
    """The first build's generator loads every server, so that it is the same for all."""
    line = [*options.builds[0], "load", "--json", "--server", address, *subscriber(subscribers.start)]
    line += ["--subscribers", len(subscribers), "--max-failures", 100, *flags, *options.load_flags]
    line = [str(word) for word in line]
    return line if options.result_indication or DECLINE in line else [*line, DECLINE]


def costs(seconds):
    """The CPU for each accepted authentication, from the readings before and after each second."""
    accepted, figures = sum(each["accepted"] for each in seconds), {}
    for key in ("cpuMicros", "threadMicros"):
        spent = Counter()
        for each in seconds:
            spent.update(each["after"][key])
            spent.subtract(each["before"][key])
        figures[key] = {name: round(1e6 * total / accepted, 1) for name, total in spent.items()}
    return figures


def brief(run):
    return f"{run['perSecond']:,.0f} a second, {run['failed']:,} failed, {run['stolen']:.0%} stolen"


def medians(runs):
    """The median of each figure, and the sum of the failures."""

    def by_name(key):
        return {name: median(each[key].get(name, 0) for each in runs) for name in runs[0][key]}

    return {
        **{key: median(each[key] for each in runs) for key in ("perSecond", "perSecondOfAll", "stolen")},
        "runs": [each["perSecond"] for each in runs],
        "failed": sum(each["failed"] for each in runs),
        "latencyMillis": by_name("latencyMillis"),
        "cpuMicros": by_name("cpuMicros"),
        "threadMicros": {name: micros for name, micros in by_name("threadMicros").items() if micros > 0},
    }


def kind_figures(kind, reports):
    """How many of the accepted were of the kind that was asked for, full or fast, and their round trips."""
    of_kind = [each for report in reports for each in report["kinds"] if each["kind"] == kind]
    return {
        "shareOfKind": sum(each["accepted"] for each in of_kind) / sum(report["accepted"] for report in reports),
        "roundTrips": median([each["roundTrips"] for each in of_kind] or [0]),
    }


def _rate(seconds):
    return sum(each["accepted"] for each in seconds) / sum(each["seconds"] for each in seconds)


def _generate(line, server, each_second, calm_seconds):
    readings, shares, last_line, stopped = [], [], "", False
    with tempfile.TemporaryFile("w+") as output:
        process = subprocess.Popen(line, stdout=output, stderr=subprocess.PIPE, text=True)
        try:
            for last_line in process.stderr:
                if stopped or not last_line.startswith("running"):
                    continue
                cpu = {**server.cpu(), "generator": processes.cpu(process.pid)}
                readings.append({"ticks": steal.ticks(), "cpuMicros": cpu, "threadMicros": server.threads()})
                each_second()
                if len(readings) > 1:
                    shares.append(steal.share(readings[-2]["ticks"], readings[-1]["ticks"]))
                if calm_seconds and steal.has_enough_calm(shares, calm_seconds):
                    stopped = True
                    process.terminate()
            if process.wait() not in (0, 128 + signal.SIGTERM if stopped else 0):
                raise Failure(f"The generator exited with {process.returncode}: {last_line.strip()}")
        finally:
            processes.stop(process)
        output.seek(0)
        return json.load(output), readings
