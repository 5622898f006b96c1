"""Draws the rates, and beside them where the CPU goes, as SVG."""

from itertools import groupby

from report import REFERENCES, SPENDERS

WIDTH = 1040
ROW = 26
BAR = 16
RATES_LEFT, RATES_WIDTH = 250, 220
CPU_LEFT, CPU_WIDTH = 670, 310
RIVAL = "#8a94a6"
COLOURS = {
    "server": "#2563eb",
    "hlr": "#0d9488",
    "jvm": "#a855f7",
    "postgres": "#e08a12",
    "balancer": "#9aa3b2",
    "generator": "#d3d8e0",
}


def _text(x, y, words, weight=400):
    return f'<text x="{x:.0f}" y="{y}" font-weight="{weight}">{words}</text>'


def _bar(x, y, width, colour, height=BAR):
    return f'<rect x="{x:.1f}" y="{y + 3 - BAR + (BAR - height) // 2}" width="{width:.1f}" height="{height}" fill="{colour}"/>'


def _rate(row, rows, y):
    width = RATES_WIDTH * row["perSecond"] / max(each["perSecond"] for each in rows)
    ours = row["server"] != "FreeRADIUS"
    times = f" ({row['ratio']['median']:.2f} × {REFERENCES[row['reference']]})" if "ratio" in row else ""
    yield _bar(RATES_LEFT, y, width, COLOURS["server"] if ours else RIVAL)
    yield _text(RATES_LEFT + width + 6, y, f"{row['perSecond']:,.0f}{times}")


def _cpu(row, rows, y):
    scale = CPU_WIDTH / max(sum(each["cpuMicros"].values()) for each in rows)
    x = CPU_LEFT
    for name, colour in COLOURS.items():
        width = scale * max(0, row["cpuMicros"].get(name, 0))
        yield _bar(x, y, width, colour)
        x += width
    yield _text(x + 6, y, f"{sum(row['cpuMicros'].values()):,.0f}")


def _legend(y):
    x = CPU_LEFT - 160
    for name, colour in COLOURS.items():
        yield _bar(x, y, 10, colour, 10)
        yield _text(x + 14, y, SPENDERS[name])
        x += 30 + 6.5 * len(SPENDERS[name])


def draw(rows):
    y = 30
    shapes = [_text(RATES_LEFT, y, "Authentications per second", 600), _text(CPU_LEFT, y, "CPU for each, µs", 600)]
    for in_flight, group in groupby(rows, lambda row: row["inFlight"]):
        y += ROW
        shapes.append(_text(20, y, f"{in_flight} in flight", 600))
        for row in group:
            y += ROW
            shapes += [_text(20, y, row["title"]), *_rate(row, rows, y), *_cpu(row, rows, y)]
        y += ROW // 3
    shapes += _legend(y + ROW)
    height = y + 2 * ROW
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}" role="img"'
        ' font-family="Inter, system-ui, sans-serif" font-size="12.5" fill="#17202e">'
        "<title>Authentications per second, and the CPU for each</title>"
        f'<rect width="{WIDTH}" height="{height}" rx="8" fill="#fff"/>'
    )
    return "\n".join([head, *shapes, "</svg>\n"])
