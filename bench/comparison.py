"""Runs every case briefly, round after round, so that a drift of the machine touches all alike."""

import math
import sys
from collections import Counter
from contextlib import ExitStack
from statistics import median
from typing import NamedTuple

import cases
import generator
from processes import Failure
from runner import Runner


class Entry(NamedTuple):
    """One row of the results. `build` counts from 0, and is None for FreeRADIUS."""

    in_flight: int
    name: str
    build: int

    @property
    def case(self):
        return cases.ALL[self.name]

    @property
    def lab(self):
        return self.build, self.case.store

    @property
    def generators(self):
        return 1 if self.case.alternating else min(self.case.servers, self.in_flight)


def run(bench, names):
    options = bench.options
    entries = [
        Entry(in_flight, name, build)
        for in_flight in sorted(set(options.in_flight))
        for name in names
        for build in (range(len(options.builds)) if cases.ALL[name].store else [None])
    ]
    ranges = _share_subscribers(entries, options.subscribers)
    turns = {entry: [] for entry in entries}
    with ExitStack() as cleanup:
        runners = {entry: _prepare(bench, entry, entries, ranges[entry], cleanup) for entry in entries}
        for number in range(options.runs):
            # Every other round runs backwards, so that no case always inherits the same one's background work.
            for entry in reversed(entries) if number % 2 else entries:
                turn = runners[entry].turn(options.duration)
                turns[entry].append(turn)
                _say(f"Round {number + 1} of {options.runs}, {_describe(entry, options)}: {generator.brief(turn)}")
        return [_row(entry, options, turns, runners[entry].finish()) for entry in entries]


def _share_subscribers(entries, subscribers):
    """A range for each generator: two with the same subscribers would replace each other's identities."""
    generators = Counter()
    for entry in entries:
        generators[entry.lab] += entry.generators
    ranges, used = {}, Counter()
    for entry in entries:
        size = subscribers // generators[entry.lab]
        if size * entry.generators < entry.in_flight:
            raise Failure(f"These cases need --subscribers {generators[entry.lab] * entries[-1].in_flight} or more.")
        ranges[entry] = [range(size * n, size * (n + 1)) for n in range(used[entry.lab], used[entry.lab] + entry.generators)]
        used[entry.lab] += entry.generators
    return ranges


def _prepare(bench, entry, entries, ranges, cleanup):
    options, case = bench.options, entry.case
    _say(f"Warming up {_describe(entry, options)}")
    servers = bench.servers(*entry.lab, case.servers) if case.store else [bench.freeradius]
    addresses = [server.address for server in servers]
    if case.alternating:
        servers = [*servers, bench.balancer(servers)]
        addresses = [servers[-1].address]
    runner = Runner(options, case, entry.in_flight, servers, list(zip(addresses, ranges)), cleanup)
    sharing = sum(each.lab == entry.lab and each.case.servers >= case.servers for each in entries)
    runner.warm_up(max(options.warm_up, math.ceil(options.server_warm_up / sharing) if case.store else 0))
    return runner


def _row(entry, options, turns, reports):
    case = entry.case
    reference = entry._replace(name=case.reference, build=None if case.reference == "freeradius" else entry.build)
    first_build = entry._replace(build=0) if entry.build else None

    def ratios(other):
        return [ours["perSecond"] / theirs["perSecond"] for ours, theirs in zip(turns[entry], turns.get(other, []))]

    row = {
        "case": entry.name,
        "title": _title(entry, options),
        "server": "Quintet" if case.store else "FreeRADIUS",
        "method": case.method,
        "kind": case.kind,
        "subscribers": options.subscribers,
        "inFlight": entry.in_flight,
        **generator.medians(turns[entry]),
        **generator.kind_figures(case.kind, reports),
        "reference": case.reference,
    }
    for key, other in (("ratio", reference), ("ratioToA", first_build)):
        if each_round := ratios(other):
            row[key] = {"median": median(each_round), "rounds": each_round}
    return row


def _title(entry, options):
    has_letter = len(options.builds) > 1 and entry.build is not None
    return entry.case.title + (f" ({'AB'[entry.build]})" if has_letter else "")


def _describe(entry, options):
    return f"{_title(entry, options)}, {entry.in_flight} in flight"


def _say(line):
    print(line, file=sys.stderr, flush=True)
