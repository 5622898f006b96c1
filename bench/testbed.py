"""What the measurements share. A server starts when it is first needed, and idles during the others' turns."""

import tempfile
from functools import cached_property
from pathlib import Path

from servers import Balancer, FreeRadius, Lab, Replica


class Testbed:
    def __init__(self, options, results, cleanup):
        self.options = options
        self.results = results
        self.cleanup = cleanup
        self.started = {}

    @cached_property
    def freeradius(self):
        return self._start(FreeRadius, self.options)

    @property
    def lab(self):
        return self.servers(0, "memory", 1)[0]

    def servers(self, build, store, count):
        """The lab of this build and store of conversations, and its replicas."""
        if (build, store) not in self.started:
            name = f"lab-{'ab'[build]}-{store}"
            self.started[build, store] = [self.new_lab(name, self.options.subscribers, build, store)]
        servers = self.started[build, store]
        while len(servers) < count:
            servers.append(self._start(Replica, servers[0]))
        return servers[:count]

    def new_lab(self, name, subscribers, build=0, store="memory"):
        options = self.options
        flags = options.lab_flags + (options.against_flags if build else [])
        if store != "memory":
            flags = [*flags, f"--quintet.conversations.store={store}"]
        lab = self._start(Lab, options.builds[build], flags, options.out / f"{name}.log")
        lab.provision(subscribers)
        return lab

    def balancer(self, servers):
        return self._start(Balancer, servers)

    def _start(self, kind, *arguments):
        # Beside the results, because the system's temporary folder may be in memory, where fsync is free.
        folder = Path(self.cleanup.enter_context(tempfile.TemporaryDirectory(dir=self.options.out))).resolve()
        folder.chmod(0o711)
        server = kind(folder, *arguments)
        self.cleanup.callback(server.stop)
        return server
