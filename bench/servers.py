"""The two servers. Each runs on a free loopback port, and knows how to count its CPU."""

import os
import shutil
import socket
from pathlib import Path

import processes
from processes import Failure

FIRST_IMSI = "001011000000000"
SUBSCRIBER = ["--imsi", FIRST_IMSI, "--k", "465b5ce8b199b49faa5f0a2ee238a6bc", "--opc", "cd63cb71954a9f4e48a5994e37a02baf"]


def freeradius_command():
    return shutil.which("freeradius", path=os.environ.get("PATH", "") + ":/usr/sbin")


class FreeRadius:
    name = "FreeRADIUS"

    def __init__(self, options, folder):
        command = freeradius_command()
        if not command:
            raise Failure("FreeRADIUS is missing. Install Debian's package freeradius.")
        with socket.socket(type=socket.SOCK_DGRAM) as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.address = f"127.0.0.1:{port}"
        self.subscribers = options.subscribers
        # It refuses a configuration that others can write, as a checkout may be.
        shutil.copyfile(Path(__file__).with_name("freeradius.conf"), folder / "radiusd.conf")
        (folder / "radiusd.conf").chmod(0o600)
        self.process, _ = processes.start(
            [command, "-f", "-d", folder, "-l", "stdout"],
            options.out / "freeradius.log",
            "Ready to process requests",
            env={**os.environ, "BENCH_PORT": str(port), "BENCH_FOLDER": str(folder)},
        )

    def cpu(self):
        return {"server": processes.cpu(self.process.pid)}

    def threads(self):
        return {}

    def stop(self):
        processes.stop(self.process)


class Lab:
    name = "Quintet"

    # The server and the HLR share a process, so their threads tell them apart.
    HLR_THREADS = ("vector-orders", "hlr")
    JVM_THREADS = ("C1 Compiler", "C2 Compiler", "VM Thread", "GC Thread", "G1 ")

    TABLE_SIZES = """SELECT schemaname || '.' || relname, n_live_tup, pg_total_relation_size(relid)
                     FROM pg_stat_user_tables WHERE relname <> 'flyway_schema_history' ORDER BY 1"""

    def __init__(self, options, folder):
        self.options = options
        self.data = folder / "data"
        self.subscribers = 0
        self.start()

    def start(self):
        ports = [word for name in ("radius", "acct", "gsup", "http") for word in (f"--{name}-port", "0")]
        self.process, ready = processes.start(
            [*self.options.quintet, "lab", "--data", self.data, *ports, *self.options.lab_flags],
            self.options.out / "lab.log",
            r"Quintet is ready: RADIUS ([\d.]+:\d+)\D",
        )
        self.address = ready[1]

    def provision(self, subscribers):
        command = ["subscribers", "add", "--data", self.data, *SUBSCRIBER, "--count", str(subscribers)]
        # QUINTET_API would send the subscribers to some other lab.
        environment = {name: value for name, value in os.environ.items() if name != "QUINTET_API"}
        processes.output_of([*self.options.quintet, *command], env=environment)
        self.subscribers = subscribers

    def cpu(self):
        threads = self.threads()
        hlr = sum(seconds for name, seconds in threads.items() if name.startswith(self.HLR_THREADS))
        jvm = sum(seconds for name, seconds in threads.items() if name.startswith(self.JVM_THREADS))
        return {
            "server": processes.cpu(self.process.pid) - hlr - jvm,
            "hlr": hlr,
            "jvm": jvm,
            "postgres": processes.family_cpu(int(self._postmaster()[0])),
        }

    def threads(self):
        return processes.thread_cpu(self.process.pid)

    def tables(self):
        if not shutil.which("psql"):
            raise Failure("psql is missing. Install Debian's package postgresql-client.")
        rows = processes.output_of(
            ["psql", "-XAt", "-h", "127.0.0.1", "-p", self._postmaster()[3], "-U", "quintet", "postgres"],
            input=self.TABLE_SIZES,
            env={**os.environ, "PGPASSWORD": (self.data / "postgres-password").read_text().strip()},
        )
        cells = (row.split("|") for row in rows.splitlines())
        return {name: {"rows": int(count), "megabytes": int(size) / 2**20} for name, count, size in cells}

    def stop(self):
        processes.stop(self.process)

    def _postmaster(self):
        return (self.data / "postgres/postmaster.pid").read_text().splitlines()
