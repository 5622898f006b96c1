"""Judges the results against the targets, and prints both as Markdown tables."""

from statistics import median

SPENDERS = {"server": "server", "hlr": "HLR", "jvm": "GC and JIT", "postgres": "PostgreSQL", "generator": "generator"}


def title(row):
    return f"{row['server']} EAP-{row['method'].upper()} {row['kind']}"


def ratio(row, rows):
    """To FreeRADIUS with as many in flight, if that was measured."""
    rivals = [each for each in rows if each["server"] == "FreeRADIUS" and each["inFlight"] == row["inFlight"]]
    return row["perSecond"] / rivals[0]["perSecond"] if rivals else None


def targets(results):
    judges = {"rates": _rates, "latency": _latency, "soak": _soak, "overload": _overload, "scale": _scale, "startup": _startup}
    rows = (row for part, judge in judges.items() if part in results for row in judge(results[part]))
    return [dict(zip(("what", "measured", "target", "met"), row)) for row in rows]


def _is_clean(row):
    """A rate means little if authentications failed, or were of another kind than was asked for."""
    return row["failed"] == 0 and row["shareOfKind"] >= 0.99


def _rates(rows):
    for row in rows:
        what = f"{title(row)}, {row['inFlight']} in flight"
        if not _is_clean(row):
            yield what, f"{row['failed']:,} failed, {row['shareOfKind']:.0%} {row['kind']}", "a clean run", False
        elif row["server"] != "FreeRADIUS" and (times := ratio(row, rows)) is not None:
            least = 1.25 if row["kind"] == "fast" else 1.0
            yield what, f"{times:.2f} × FreeRADIUS", f"at least {least} ×", times >= least


def _latency(row):
    p99 = row["latencyMillis"]["p99"]
    measured = f"{p99:.1f} ms, {row['failed']:,} failed, {row['stolen']:.0%} stolen"
    yield f"p99 at {row['offered']:,} a second", measured, "under 20 ms", p99 < 20 and _is_clean(row)


def _soak(soak):
    resident = soak["residentMegabytes"]
    quarter = max(1, len(resident) // 4)
    growth = median(resident[-quarter:]) / median(resident[quarter : 2 * quarter]) - 1
    yield "failures in the soak", f"{soak['failed']:,}", "none", soak["failed"] == 0
    yield "resident memory", f"{max(resident):.0f} MB", "under 512 MB", max(resident) < 512
    yield "its growth, second to last quarter", f"{growth:+.1%}", "under 5%", growth < 0.05
    sizes = [sample["tables"] for sample in soak["sizes"]]
    earlier = sizes[: 3 * (len(sizes) - 1) // 4 + 1]
    for name, size in sizes[-1].items():
        # A vacuum shortens a table now and then, so growth counts from its largest size.
        grown = size["megabytes"] - max(tables.get(name, {"megabytes": 0})["megabytes"] for tables in earlier)
        measured = f"{size['rows']:,} rows, {size['megabytes']:.1f} MB, {grown:+.1f} MB in the last quarter"
        yield f"table {name}", measured, "under 10% or 1 MB of growth", grown < max(1, 0.1 * size["megabytes"])


def _overload(run):
    share, failures, recovery = run["perSecond"] / run["peak"], run["failures"], run["recoverySeconds"]
    measured = f"{share:.2f} × peak, {run['stolen']:.0%} stolen"
    yield f"completed of {run['offered']:,} a second", measured, "at least 0.8 ×", share >= 0.8
    unsent = failures.get("not-started", 0) / (run["offered"] * run["seconds"])
    yield "arrivals that the generator never sent", f"{unsent:.1%}", "under 1%", unsent < 0.01
    shed = {cause: count for cause, count in failures.items() if cause != "not-started"}
    causes = ", ".join(f"{count:,} {cause}" for cause, count in shed.items()) or "none"
    yield "what was shed", causes, "99% before they ran", shed.get("no-answer", 0) >= 0.99 * sum(shed.values())
    yield "recovery", "none" if recovery is None else f"{recovery} s", "within 5 s", recovery is not None and recovery <= 5


def _scale(runs):
    usual, many = runs["usual"], runs["many"]
    share = many["perSecond"] / usual["perSecond"]
    measured = f"{share:.2f} × the rate with {usual['subscribers']:,}, {many['failed']:,} failed"
    yield f"{many['subscribers']:,} subscribers", measured, "at least 0.8 ×", share >= 0.8 and _is_clean(many)


def _startup(times):
    measured = f"{times['labSeconds']:.1f} s, {times['stolen']:.0%} stolen"
    yield "warm start of the lab", measured, "under 6 s", times["labSeconds"] < 6
    yield "quintet peer", f"{times['peerSeconds']:.2f} s", "under 0.7 s", times["peerSeconds"] < 0.7


def show(results):
    if rows := results.get("rates"):
        heads = ["", "in flight", "per second", "runs", "ratio", "stolen", "in all seconds", "round trips", "p99, ms"]
        _table(heads, [_rate_cells(row, rows) for row in rows])
        _table(["CPU each, µs", "in flight", *SPENDERS.values(), "all but the generator"], map(_cpu_cells, rows))
    judged = results["targets"]
    _table(
        ["", "measured", "target", "met"],
        [[each["what"], each["measured"], each["target"], "yes" if each["met"] else "NO"] for each in judged],
    )


def _rate_cells(row, rows):
    times = ratio(row, rows)
    return [
        title(row),
        str(row["inFlight"]),
        f"{row['perSecond']:,.0f}",
        f"{min(row['runs']):,.0f} to {max(row['runs']):,.0f}",
        "" if times is None else f"{times:.2f}",
        f"{row['stolen']:.0%}",
        f"{row['perSecondOfAll']:,.0f}",
        f"{row['roundTrips']:g}",
        f"{row['latencyMillis']['p99']:.1f}",
    ]


def _cpu_cells(row):
    micros = row["cpuMicros"]
    cells = [f"{micros[name]:,.0f}" if name in micros else "" for name in SPENDERS]
    return [title(row), str(row["inFlight"]), *cells, f"{sum(micros.values()) - micros['generator']:,.0f}"]


def _table(heads, rows):
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(heads, *rows)]
    print()
    for row in [heads, ["-" * width for width in widths], *rows]:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths)) + " |")
