"""Prints the results as Markdown tables."""

from statistics import median

SPENDERS = {
    "server": "server",
    "hlr": "HLR",
    "jvm": "GC and JIT",
    "postgres": "PostgreSQL",
    "balancer": "balancer",
    "generator": "generator",
}
REFERENCES = {"freeradius": "FreeRADIUS", "aka": "1 server, memory"}


def problems(results):
    """A rate means little if authentications failed, or were of another kind than was asked for."""
    runs = {f"{row['title']}, {row['inFlight']} in flight": row for row in results.get("rates", [])}
    runs.update({f"scale, {name}": row for name, row in results.get("scale", {}).items()})
    runs.update({part: results[part] for part in ("latency", "soak") if part in results})
    for name, run in runs.items():
        if run["failed"]:
            yield f"{name}: {run['failed']:,} authentications failed."
        if run.get("shareOfKind", 1) < 0.99:
            yield f"{name}: only {run['shareOfKind']:.0%} were {run.get('kind', 'full')}."


def show(results):
    if rows := results.get("rates"):
        _table(map(_rate_cells, rows))
        _table(map(_cpu_cells, rows))
    parts = {"latency": _latency, "soak": _soak, "overload": _overload, "scale": _scale, "startup": _startup}
    figures = [figure for part, describe in parts.items() if part in results for figure in describe(results[part])]
    _table({"": what, "measured": measured} for what, measured in figures)


def _rate_cells(row):
    return {
        "": row["title"],
        "in flight": str(row["inFlight"]),
        "per second": f"{row['perSecond']:,.0f}",
        "rounds": f"{min(row['runs']):,.0f} to {max(row['runs']):,.0f}",
        "ratio": _ratio(row.get("ratio"), REFERENCES.get(row["reference"])),
        "B to A": _ratio(row.get("ratioToA"), "A"),
        "stolen": f"{row['stolen']:.0%}",
        "round trips": f"{row['roundTrips']:g}",
        "p99, ms": f"{row['latencyMillis']['p99']:.1f}",
    }


def _ratio(ratio, reference):
    if not ratio:
        return ""
    return f"{ratio['median']:.2f} × {reference} ({min(ratio['rounds']):.2f} to {max(ratio['rounds']):.2f})"


def _cpu_cells(row):
    micros = row["cpuMicros"]
    return {
        "CPU each, µs": row["title"],
        "in flight": str(row["inFlight"]),
        **{head: f"{micros[name]:,.0f}" if name in micros else "" for name, head in SPENDERS.items()},
        "without the load": f"{sum(micros.values()) - micros['generator'] - micros.get('balancer', 0):,.0f}",
    }


def _latency(row):
    millis = row["latencyMillis"]
    measured = f"p50 {millis['p50']:.1f} ms, p99 {millis['p99']:.1f} ms, {row['stolen']:.0%} stolen"
    yield f"latency at {row['offered']:,} a second", measured


def _soak(soak):
    resident = soak["residentMegabytes"]
    quarter = max(1, len(resident) // 4)
    growth = median(resident[-quarter:]) / median(resident[quarter : 2 * quarter]) - 1
    yield "failures in the soak", f"{soak['failed']:,}"
    yield "resident memory", f"{max(resident):.0f} MB"
    yield "its growth, second to last quarter", f"{growth:+.1%}"
    sizes = [sample["tables"] for sample in soak["sizes"]]
    earlier = sizes[: 3 * (len(sizes) - 1) // 4 + 1]
    for name, size in sizes[-1].items():
        # A vacuum shortens a table now and then, so growth counts from its largest size.
        grown = size["megabytes"] - max(tables.get(name, {"megabytes": 0})["megabytes"] for tables in earlier)
        yield f"table {name}", f"{size['rows']:,} rows, {size['megabytes']:.1f} MB, {grown:+.1f} MB in the last quarter"


def _overload(run):
    failures, recovery = run["failures"], run["recoverySeconds"]
    measured = f"{run['perSecond'] / run['peak']:.2f} × peak, {run['stolen']:.0%} stolen"
    yield f"completed of {run['offered']:,} a second", measured
    unsent = failures.get("not-started", 0) / (run["offered"] * run["seconds"])
    yield "arrivals that the generator never sent", f"{unsent:.1%}"
    shed = [f"{count:,} {cause}" for cause, count in failures.items() if cause != "not-started"]
    yield "what was shed", ", ".join(shed) or "none"
    yield "recovery", "none" if recovery is None else f"{recovery} s"


def _scale(runs):
    usual, many = runs["usual"], runs["many"]
    measured = f"{many['perSecond'] / usual['perSecond']:.2f} × the rate with {usual['subscribers']:,}"
    yield f"{many['subscribers']:,} subscribers", measured


def _startup(times):
    yield "warm start of the lab", f"{times['labSeconds']:.1f} s, {times['stolen']:.0%} stolen"
    yield "quintet peer", f"{times['peerSeconds']:.2f} s"


def _table(rows):
    """Each row maps the heads to its cells. An empty column is left out."""
    rows = list(rows)
    if not rows:
        return
    heads = [head for head in rows[0] if any(row[head] for row in rows)]
    cells = [[row[head] for head in heads] for row in rows]
    widths = [max(map(len, column)) for column in zip(heads, *cells)]
    print()
    for line in [heads, ["-" * width for width in widths], *cells]:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(line, widths)) + " |")
