"""The time that a virtual machine's host gives to its other guests, which is no server's doing."""

from pathlib import Path

CALM_SHARE = 0.02

# How much longer than planned a measurement may go on, to find calm time.
PATIENCE = 4


def ticks():
    """The stolen ticks of all cores, and all their ticks."""
    counts = [int(word) for word in Path("/proc/stat").read_text().split()[1:9]]
    return counts[7], sum(counts)


def share(before, after):
    return (after[0] - before[0]) / max(1, after[1] - before[1])


def has_enough_calm(shares, wanted):
    return sum(each <= CALM_SHARE for each in shares) >= wanted


def calmest(measure, wanted, tries):
    """Repeats a measurement until enough are calm, by their share `stolen`. One in which any `failed` is never left out."""
    results = []
    while len(results) < tries and not has_enough_calm([each["stolen"] for each in results], wanted):
        results.append(measure())
    return sorted(results, key=lambda each: (not each.get("failed"), each["stolen"]))[:wanted]
