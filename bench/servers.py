"""The servers. Each runs on a free loopback port, and knows how to count its CPU."""

import os
import re
import shutil
import socket
import sys
from pathlib import Path

import processes
from processes import Failure

FIRST_IMSI = 1_011_000_000_000
KEY = ["--k", "465b5ce8b199b49faa5f0a2ee238a6bc", "--opc", "cd63cb71954a9f4e48a5994e37a02baf"]
FREE_PORTS = [word for name in ("radius", "acct", "gsup", "http") for word in (f"--{name}-port", "0")]
READY = r"Quintet is ready: RADIUS ([\d.]+:\d+)\D.*\n"


def subscriber(number=0):
    return ["--imsi", f"{FIRST_IMSI + number:015}", *KEY]


def freeradius_command():
    return shutil.which("freeradius", path=os.environ.get("PATH", "") + ":/usr/sbin")


class Server:
    def cpu(self):
        return {"server": processes.cpu(self.process.pid)}

    def threads(self):
        return {}

    def stop(self):
        processes.stop(self.process)


class FreeRadius(Server):
    name = "FreeRADIUS"

    def __init__(self, folder, options):
        command = freeradius_command()
        if not command:
            raise Failure("FreeRADIUS is missing. Install Debian's package freeradius.")
        with socket.socket(type=socket.SOCK_DGRAM) as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.address = f"127.0.0.1:{port}"
        # It refuses a configuration that others can write, as a checkout may be.
        shutil.copyfile(Path(__file__).with_name("freeradius.conf"), folder / "radiusd.conf")
        (folder / "radiusd.conf").chmod(0o600)
        self.process, _ = processes.start(
            [command, "-f", "-d", folder, "-l", "stdout"],
            options.out / "freeradius.log",
            "Ready to process requests",
            env={**os.environ, "BENCH_PORT": str(port), "BENCH_FOLDER": str(folder)},
        )


class Balancer(Server):
    def __init__(self, folder, servers):
        command = [sys.executable, Path(__file__).with_name("balancer.py")]
        command += [server.address.rpartition(":")[2] for server in servers]
        self.process, ready = processes.start(command, folder / "log", r"Listening on (\S+)\.\n")
        self.address = ready[1]

    def cpu(self):
        return {"balancer": processes.cpu(self.process.pid)}


class Quintet(Server):
    name = "Quintet"

    # In a lab the server and the HLR share a process, so their threads tell them apart.
    HLR_THREADS = ("vector-", "hlr")
    JVM_THREADS = ("C1 Compiler", "C2 Compiler", "VM Thread", "GC Thread", "G1 ")

    def cpu(self):
        threads = self.threads()
        hlr = sum(seconds for name, seconds in threads.items() if name.startswith(self.HLR_THREADS))
        jvm = sum(seconds for name, seconds in threads.items() if name.startswith(self.JVM_THREADS))
        return {"server": processes.cpu(self.process.pid) - hlr - jvm, "hlr": hlr, "jvm": jvm}

    def threads(self):
        return processes.thread_cpu(self.process.pid)


class Lab(Quintet):
    TABLE_SIZES = """SELECT schemaname || '.' || relname, n_live_tup, pg_total_relation_size(relid)
                     FROM pg_stat_user_tables WHERE relname <> 'flyway_schema_history' ORDER BY 1"""

    def __init__(self, folder, quintet, flags, log):
        self.quintet, self.flags, self.log = quintet, flags, log
        self.data = folder / "data"
        self.subscribers = 0
        self.start()

    def start(self):
        command = [*self.quintet, "lab", "--data", self.data, *FREE_PORTS, *self.flags]
        self.process, ready = processes.start(command, self.log, READY)
        self.address = ready[1]
        self.gsup = re.search(r"GSUP ([\d.]+:\d+)", ready[0])[1]

    def provision(self, subscribers):
        command = ["subscribers", "add", "--data", self.data, *subscriber(), "--count", str(subscribers)]
        # QUINTET_API would send the subscribers to some other lab.
        environment = {name: value for name, value in os.environ.items() if name != "QUINTET_API"}
        processes.output_of([*self.quintet, *command], env=environment)
        self.subscribers = subscribers

    def cpu(self):
        return {**super().cpu(), "postgres": processes.family_cpu(int(self._postmaster()[0]))}

    def tables(self):
        if not shutil.which("psql"):
            raise Failure("psql is missing. Install Debian's package postgresql-client.")
        rows = processes.output_of(
            ["psql", "-XAt", "-h", "127.0.0.1", "-p", self.database_port(), "-U", "quintet", "postgres"],
            input=self.TABLE_SIZES,
            env={**os.environ, "PGPASSWORD": self.database_password()},
        )
        cells = (row.split("|") for row in rows.splitlines())
        return {name: {"rows": int(count), "megabytes": int(size) / 2**20} for name, count, size in cells}

    def database_port(self):
        return self._postmaster()[3]

    def database_password(self):
        return (self.data / "postgres-password").read_text().strip()

    def _postmaster(self):
        return (self.data / "postgres/postmaster.pid").read_text().splitlines()


class Replica(Quintet):
    """A second server, with a lab's settings, database and HLR."""

    def __init__(self, folder, lab):
        command = [*lab.quintet, "server", "--data", folder / "data", *FREE_PORTS, *lab.flags]
        command += [f"--quintet.vectors.url=gsup://{lab.gsup}", f"--quintet.master.key-file={lab.data / 'master-key'}"]
        database = {
            "SPRING_DATASOURCE_URL": f"jdbc:postgresql://127.0.0.1:{lab.database_port()}/postgres",
            "SPRING_DATASOURCE_USERNAME": "quintet",
            "SPRING_DATASOURCE_PASSWORD": lab.database_password(),
        }
        log = lab.log.with_name(f"{lab.log.stem}-replica.log")
        self.process, ready = processes.start(command, log, READY, env={**os.environ, **database})
        self.address = ready[1]
