"""Starts and stops programs, and reads what they cost from Linux's /proc."""

import os
import re
import signal
import subprocess
import time
from collections import Counter
from pathlib import Path

TICKS_PER_SECOND = os.sysconf("SC_CLK_TCK")
START_SECONDS = 180
STOP_SECONDS = 60


class Failure(Exception):
    """Ends the benchmark with a message."""


def output_of(command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    if done.returncode != 0:
        raise Failure(f"{Path(command[0]).name} exited with {done.returncode}: {done.stderr or done.stdout}".strip())
    return done.stdout


def start(command, log, ready, **options):
    """Returns the process and the match of `ready` in its log."""
    with open(log, "w") as file:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=file, stderr=file, **options)
    deadline = time.monotonic() + START_SECONDS
    try:
        while process.poll() is None and time.monotonic() < deadline:
            if match := re.search(ready, log.read_text(errors="replace")):
                return process, match
            time.sleep(0.02)
        raise Failure(f"{Path(command[0]).name} did not start. See {log}.")
    except BaseException:
        stop(process)
        raise


def stop(process):
    process.terminate()
    # A suspended process takes its SIGTERM only when it continues.
    process.send_signal(signal.SIGCONT)
    try:
        process.wait(STOP_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def _stat(folder):
    """The name, the parent, and the CPU seconds of itself and of its ended children. Zeros once it is gone."""
    try:
        head, _, tail = (folder / "stat").read_text(errors="replace").rpartition(")")
    except OSError:
        return "", 0, 0, 0
    fields = tail.split()
    user, system, children_user, children_system = (int(field) / TICKS_PER_SECOND for field in fields[11:15])
    return head.partition("(")[2], int(fields[1]), user + system, children_user + children_system


def cpu(pid):
    return _stat(Path(f"/proc/{pid}"))[2]


def family_cpu(pid):
    """Of a process and its children, running or ended."""
    _, _, own, ended = _stat(Path(f"/proc/{pid}"))
    others = map(_stat, Path("/proc").glob("[0-9]*"))
    return own + ended + sum(seconds for _, parent, seconds, _ in others if parent == pid)


def thread_cpu(pid):
    """By name, without the numbers that tell a pool's threads apart."""
    threads = Counter()
    for name, _, seconds, _ in map(_stat, Path(f"/proc/{pid}/task").glob("*")):
        threads[re.sub(r"[-#\d.]+$", "", name)] += seconds
    return threads


def resident_megabytes(pid):
    pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 2**20
