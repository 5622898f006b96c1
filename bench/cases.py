"""What the comparison can measure, and the sets of it that the parts choose."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Case:
    title: str
    method: str = "aka"
    kind: str = "full"
    # Where Quintet keeps its conversations. None is FreeRADIUS.
    store: str = "memory"
    servers: int = 1
    # Whether each request of a conversation goes to the other server.
    alternating: bool = False
    # The case that its ratio is to.
    reference: str = "freeradius"


ALL = {
    "freeradius": Case("FreeRADIUS EAP-SIM full", method="sim", store=None, reference=None),
    "sim": Case("Quintet EAP-SIM full", method="sim"),
    "aka": Case("Quintet EAP-AKA full"),
    "fast": Case("Quintet EAP-AKA fast", kind="fast"),
    "memory-2": Case("2 servers, memory, affinity", servers=2, reference="aka"),
    "postgres-1": Case("1 server, postgres", store="postgres", reference="aka"),
    "postgres-2": Case("2 servers, postgres, affinity", store="postgres", servers=2, reference="aka"),
    "alternating": Case("2 servers, postgres, alternating", store="postgres", servers=2, alternating=True, reference="aka"),
}

PARTS = {
    "rates": ["freeradius", "sim", "aka"],
    "fast": ["freeradius", "fast"],
    "replicas": ["aka", "memory-2", "postgres-1", "postgres-2", "alternating"],
}
