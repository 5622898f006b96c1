"""The generators of one case. They live through all rounds, and are suspended between their turns to stay primed and compiled."""

import json
import re
import select
import signal
import subprocess
import tempfile
import time
from collections import Counter
from statistics import mean, median

import generator
import processes
import steal
from processes import Failure

# Conversations that were open at a suspension may have expired. They fail within this time, uncounted.
SETTLE_SECONDS = 0.5

# How much longer than planned a turn may go on, to find calm seconds.
PATIENCE = 2

UNTIL_STOPPED = 7 * 24 * 3600
PROGRESS = re.compile(r"running +\d+ s +([\d,]+) accepted/s +([\d,]+) failed .* p99 +(\S+) ms")


class Generator:
    def __init__(self, command, cleanup):
        self.output = cleanup.enter_context(tempfile.TemporaryFile("w+"))
        # Unbuffered, so that select sees every unread line.
        self.process = subprocess.Popen(command, stdout=self.output, stderr=subprocess.PIPE, bufsize=0)
        cleanup.callback(processes.stop, self.process)

    def next_second(self):
        """The rate, the failures and the p99 of the next line of progress."""
        last_line = ""
        for line in self.process.stderr:
            last_line = line.decode(errors="replace")
            if match := PROGRESS.match(last_line):
                return [0 if figure == "-" else float(figure.replace(",", "")) for figure in match.groups()]
        raise Failure(f"The generator exited with {self.process.wait()}: {last_line.strip()}")

    def skip_progress(self):
        while select.select([self.process.stderr], [], [], 0)[0] and self.process.stderr.read(65_536):
            pass

    def finish(self):
        processes.stop(self.process)
        self.output.seek(0)
        return json.load(self.output)


class Runner:
    def __init__(self, options, case, in_flight, servers, targets, cleanup):
        """Starts a generator for each target: an address and a range of subscribers. They share the `in_flight`."""
        self.servers = servers
        self.generators = []
        for number, (address, subscribers) in enumerate(targets):
            flags = ["--method", case.method, "--fast", 100 if case.kind == "fast" else 0, "--duration", UNTIL_STOPPED]
            flags += ["--in-flight", (in_flight + number) // len(targets), *(["--prime"] if case.store else [])]
            self.generators.append(Generator(generator.command(options, address, subscribers, flags), cleanup))

    def warm_up(self, seconds):
        for _ in range(max(1, seconds)):
            self._next_second()
        self._signal(signal.SIGSTOP)

    def turn(self, seconds):
        """Runs until it has that many calm seconds, and returns the figures of the calmest."""
        self._signal(signal.SIGCONT)
        time.sleep(SETTLE_SECONDS)
        for each in self.generators:
            each.skip_progress()
        self._next_second()
        before, taken = self._reading(), []
        while len(taken) < PATIENCE * seconds and not steal.has_enough_calm([each["stolen"] for each in taken], seconds):
            second, after = self._next_second(), self._reading()
            second["accepted"] = second["perSecond"] * (after["time"] - before["time"])
            taken.append({**second, "before": before, "after": after, "stolen": steal.share(before["ticks"], after["ticks"])})
            before = after
        self._signal(signal.SIGSTOP)
        counted = sorted(taken, key=lambda each: each["stolen"])[:seconds]
        if not any(each["accepted"] for each in counted):
            causes = {failure["explanation"] for report in self.finish() for failure in report["failures"]}
            raise Failure(f"{self.servers[0].name} accepted nothing. {' '.join(causes)}")
        return {
            "perSecond": mean(each["perSecond"] for each in counted),
            "perSecondOfAll": mean(each["perSecond"] for each in taken),
            "stolen": mean(each["stolen"] for each in counted),
            "failed": int(sum(each["failed"] for each in taken)),
            "latencyMillis": {"p99": median(each["p99"] for each in taken)},
            **generator.costs(counted),
        }

    def finish(self):
        """The generators' reports, which are of their whole lives."""
        return [each.finish() for each in self.generators]

    def _next_second(self):
        rates, failures, p99s = zip(*(each.next_second() for each in self.generators))
        return {"perSecond": sum(rates), "failed": sum(failures), "p99": max(p99s)}

    def _reading(self):
        cpu, threads = Counter(), Counter()
        for server in self.servers:
            cpu.update(server.cpu())
            threads.update(server.threads())
        cpu["generator"] = sum(processes.cpu(each.process.pid) for each in self.generators)
        return {"time": time.monotonic(), "ticks": steal.ticks(), "cpuMicros": cpu, "threadMicros": threads}

    def _signal(self, number):
        for each in self.generators:
            each.process.send_signal(number)
