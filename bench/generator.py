"""One run of `quintet load`, with the CPU that it and its server spent in the counted time."""

import json
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from statistics import mean

import processes
import steal
from processes import Failure
from servers import SUBSCRIBER

DECLINE = "--no-result-indication"


def run(options, server, flags, each_second=lambda: None, calm_seconds=None):
    """
    The generator's JSON report, with `cpuMicros` and `threadMicros` for each accepted authentication. With
    `calm_seconds`, the run ends once it has that many, and its figures come from the calmest.
    """
    flags = [str(flag) for flag in flags]
    print(f"{server.name} {' '.join(flags)}: ", end="", file=sys.stderr, flush=True)
    report, readings = _generate(_command(options, server, flags), server, each_second, calm_seconds)
    # The nth reading closes the nth interval of the timeline.
    seconds = [
        {**interval, "before": before, "after": after, "stolen": steal.share(before["ticks"], after["ticks"])}
        for interval, before, after in zip(report["timeline"][1:], readings, readings[1:])
    ]
    counted = sorted(seconds, key=lambda each: each["stolen"])[:calm_seconds]
    accepted = sum(each["accepted"] for each in counted)
    if accepted == 0:
        causes = " ".join(failure["explanation"] for failure in report["failures"])
        raise Failure(f"{server.name} accepted too little to measure. {causes or 'Raise --duration.'}")
    for key in ("cpuMicros", "threadMicros"):
        spent = Counter()
        for each in counted:
            spent.update(each["after"][key])
            spent.subtract(each["before"][key])
        report[key] = {name: round(1e6 * total / accepted, 1) for name, total in spent.items()}
    report["stolen"] = mean(each["stolen"] for each in counted)
    report["perSecondOfAll"] = _rate(seconds)
    if calm_seconds:
        report["perSecond"] = _rate(counted)
    print(f"{report['perSecond']:,.0f} a second, {report['failed']:,} failed, {report['stolen']:.0%} stolen", file=sys.stderr)
    return report


def _rate(seconds):
    return sum(each["accepted"] for each in seconds) / sum(each["seconds"] for each in seconds)


def _command(options, server, flags):
    command = [*options.quintet, "load", "--json", "--server", server.address, *SUBSCRIBER]
    command += ["--subscribers", str(server.subscribers), "--prime", "--warm-up", str(options.warm_up)]
    command += ["--max-failures", "100", *flags, *options.load_flags]
    return command if options.result_indication or DECLINE in command else [*command, DECLINE]


def _generate(command, server, each_second, calm_seconds):
    readings, shares, last_line, stopped = [], [], "", False
    with tempfile.TemporaryFile("w+") as output:
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.PIPE, text=True)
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
