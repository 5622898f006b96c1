"""What the figures were measured on."""

import os
import re
import subprocess
import sys
from datetime import date
from pathlib import Path

from processes import output_of
from servers import freeradius_command


def describe(builds):
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    java = Path(os.environ["JAVA_HOME"], "bin/java") if os.environ.get("JAVA_HOME") else "java"
    freeradius = freeradius_command()
    # This also lets the launcher build, before anything is timed.
    for quintet in builds:
        subprocess.run([*quintet, "--version"], stdout=sys.stderr)
    return {
        "date": date.today().isoformat(),
        "cpu": model[1] if model else os.uname().machine,
        "cores": len(os.sched_getaffinity(0)),
        "memoryGigabytes": round(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30),
        "loadAverage": os.getloadavg()[0],
        "java": output_of([java, "--version"]).splitlines()[0],
        "freeradius": re.search(r"Version ([\d.]+)", output_of([freeradius, "-v"]))[1] if freeradius else None,
    }
