"""One run of `quintet load`, with the CPU that it and its server spent in the counted time."""

import json
import subprocess
import sys
import tempfile

import processes
from processes import Failure
from servers import SUBSCRIBER


def run(options, server, flags, each_second=lambda: None):
    """The generator's JSON report, with `cpuMicros` and `threadMicros` for each accepted authentication."""
    flags = [str(flag) for flag in flags]
    command = [*options.quintet, "load", "--json", "--server", server.address, *SUBSCRIBER]
    command += ["--subscribers", str(server.subscribers), "--prime", "--warm-up", str(options.warm_up)]
    command += ["--max-failures", "100", *flags, *options.load_flags]
    print(f"{server.name} {' '.join(flags)}: ", end="", file=sys.stderr, flush=True)
    readings = []
    last_line = ""
    with tempfile.TemporaryFile("w+") as output:
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.PIPE, text=True)
        try:
            # The nth line that begins "running" closes the nth interval of the report's timeline.
            for last_line in process.stderr:
                if last_line.startswith("running"):
                    readings.append(({**server.cpu(), "generator": processes.cpu(process.pid)}, server.threads()))
                    each_second()
            if process.wait() != 0:
                raise Failure(f"The generator exited with {process.returncode}: {last_line.strip()}")
        finally:
            processes.stop(process)
        output.seek(0)
        report = json.load(output)
    print(f"{report['perSecond']:,.0f} a second, {report['failed']:,} failed", file=sys.stderr)
    accepted = sum(interval["accepted"] for interval in report["timeline"][1 : len(readings)])
    if accepted == 0:
        causes = " ".join(failure["explanation"] for failure in report["failures"])
        raise Failure(f"{server.name} accepted too little to measure. {causes or 'Raise --duration.'}")
    for key, before, after in zip(("cpuMicros", "threadMicros"), readings[0], readings[-1]):
        report[key] = {name: round(1e6 * (after[name] - before.get(name, 0)) / accepted, 1) for name in after}
    return report
