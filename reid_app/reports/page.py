"""The HTML report: one file, with no script, that asks nothing of the network."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime, timedelta
from html import escape
from itertools import islice
from typing import Any
from zoneinfo import ZoneInfo

from reid_app.reports.charts import Series, lines, share_bar, stacked_bars
from reid_app.reports.overview import LinkFigures, Overview
from reid_app.reports.words import Language, Words
from reid_app.reports.writers import plain
from reid_app.storage.reports.table import Table

MAX_TABLE_ROWS = 5000  # a browser slows beyond this
_MAX_BARS = 800  # with more, as when one clock says 1970, the empty ones are left out

# Okabe and Ito's palette, which people with colour blindness can tell apart.
CLASS_COLOURS = {
    "car": "#0072b2",
    "motorcycle": "#e69f00",
    "truck": "#009e73",
    "bus": "#d55e00",
    "bicycle": "#56b4e9",
    "person": "#cc79a7",
    "unknown": "#999999",
}
SHARE_COLOURS = {
    "by_plate": "#0072b2",
    "by_appearance": "#56b4e9",
    "by_hand": "#009e73",
    "to_review": "#e69f00",
    "unmatched": "#c8ccd0",
}
PERCENTILE_COLOURS = {"median": "#0072b2", "p85": "#e69f00", "p95": "#d55e00"}
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; max-width: 920px; margin: 2em auto;
  padding: 0 1em; print-color-adjust: exact }
h1 { margin-bottom: 0 }
h2 { margin-top: 2em; border-bottom: 1px solid #d5d9de }
figure { margin: 1.5em 0; break-inside: avoid }
figcaption { font-weight: 600; margin-bottom: .4em }
.note { color: #5a6472 }
@media screen { .wide { overflow: auto; max-height: 75vh } }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap }
th, td { padding: .25em .7em; border-bottom: 1px solid #e6e9ec; text-align: left }
.number { text-align: right }
svg { display: block; width: 100%; overflow: visible }
svg text { font-size: 12px; fill: #5a6472 }
svg line { stroke: #e6e9ec }
svg path { fill: none; stroke-width: 2 }
.legend { display: flex; flex-wrap: wrap; gap: .2em 1.4em; list-style: none; padding: 0;
  margin: .5em 0; font-size: 13px }
.legend i { display: inline-block; width: .8em; height: .8em; margin-right: .4em }
"""


def html_report(
    overview: Overview | None, tables: Iterable[Table] = (), language: Language = "en"
) -> bytes:
    """The overview with its charts, and then the tables."""
    words = Words(language)
    parts = [
        f'<!doctype html><html lang="{escape(language)}"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        '<meta http-equiv="Content-Security-Policy" '
        "content=\"default-src 'none'; style-src 'unsafe-inline'\">",
        f"<title>{words('title')}</title><style>{_STYLE}</style></head><body>",
        f"<h1>{words('title')}</h1>",
        *(_overview(overview, words) if overview else ()),
        *(part for table in tables for part in _listing(table, words)),
        "</body></html>\n",
    ]
    return "\n".join(parts).encode()


def describe_period(overview: Overview, words: Words) -> str:
    period = overview.period
    if period is None or period.first_day is None or period.last_day is None:
        return words("empty")
    first, last = (day.strftime(words.date_format) for day in (period.first_day, period.last_day))
    days = first if first == last else words("period", first=first, last=last)
    return f"{days}. {words('timezone', zone=overview.timezone)}."


def _overview(overview: Overview, words: Words) -> Iterator[str]:
    yield _note(describe_period(overview, words))
    if not overview.volumes:
        return
    yield from _cameras(overview, words)
    for link in overview.links:
        yield from _link(link, words)
    yield _note(words("note"))


def _cameras(overview: Overview, words: Words) -> Iterator[str]:
    counts = overview.passages_by_class()
    classes = [name for name in CLASS_COLOURS if any(name == seen for _, seen in counts)]
    headings = ["camera", "passages", *classes, "with_plate", "read_rate"]
    rows = [
        [
            camera.name,
            *map(words.number, [camera.passages, *(counts[camera.name, c] for c in classes)]),
            words.number(camera.with_plate),
            words.number(camera.read_rate, ".1%"),
        ]
        for camera in overview.cameras
    ]
    yield f"<h2>{words('cameras')}</h2>"
    yield _table(list(map(words, headings)), rows, range(1, len(headings)))
    labels = _time_labels(overview, words)
    passages = {
        (v.camera, v.object_class, v.start.timestamp()): v.passages for v in overview.volumes
    }
    for camera in (camera.name for camera in overview.cameras if camera.passages):
        series = [
            Series(words(c), CLASS_COLOURS[c], [passages.get((camera, c, at)) for at in labels])
            for c in classes
            if counts[camera, c]
        ]
        caption = words(f"per_{overview.step}", camera=camera)
        yield _figure(caption, stacked_bars(list(labels.values()), series, words))


def _time_labels(overview: Overview, words: Words) -> dict[float, str]:
    """By the time at which each bar starts, the empty ones too."""
    zone, hourly = ZoneInfo(overview.timezone), overview.step == "hour"
    first, last = overview.volumes[0].start, overview.volumes[-1].start
    starts = {volume.start.timestamp() for volume in overview.volumes}
    # Hours pass evenly in UTC; days, on the site's clock.
    step, origin = (timedelta(hours=1), first.astimezone(UTC)) if hourly else (timedelta(1), first)
    if (count := (last - origin) // step) <= _MAX_BARS:
        starts.update((origin + number * step).timestamp() for number in range(count))
    form = words.date_format
    if hourly:
        form = "%H:%M" if first.date() == last.date() else f"{words.day_format} %H:%M"
    return {start: datetime.fromtimestamp(start, zone).strftime(form) for start in sorted(starts)}


def _link(link: LinkFigures, words: Words) -> Iterator[str]:
    yield f"<h2>{escape(words('link', name=link.name))}</h2>"
    counts = vars(link.shares)
    parts = [(words(key), colour, counts[key]) for key, colour in SHARE_COLOURS.items()]
    if link.shares.total:
        bar = share_bar([part for part in parts if part[2]], words)
        yield _figure(words("shares", camera=link.from_camera), bar)
    measures = {key: found for key in ("seconds", "speed_kmh") if (found := vars(link.travel)[key])}
    if not measures:
        yield _note(words("no_matches"))
        return
    rows = [
        [words(key), *(words.number(value, ",.1f") for value in vars(percentiles).values())]
        for key, percentiles in measures.items()
    ]
    yield _table(["", *map(words, PERCENTILE_COLOURS)], rows, range(1, 4))
    for key in measures:
        hours = [getattr(link.by_hour.get(hour), key, None) for hour in range(24)]
        series = [
            Series(words(name), colour, [getattr(hour, name, None) for hour in hours])
            for name, colour in PERCENTILE_COLOURS.items()
        ]
        chart = lines([f"{hour}h" for hour in range(24)], series, words)
        yield _figure(words("by_hour", measure=words(key)), chart)


def _listing(table: Table, words: Words) -> Iterator[str]:
    rows = [list(map(plain, row)) for row in islice(table.rows, MAX_TABLE_ROWS + 1)]
    numeric = {p for row in rows for p, value in enumerate(row) if isinstance(value, int | float)}
    yield f"<h2>{words(table.name)}</h2>"
    if len(rows) > MAX_TABLE_ROWS:
        yield _note(words("first_rows", count=words.number(MAX_TABLE_ROWS)))
    cells = ([_cell(value, words) for value in row] for row in rows[:MAX_TABLE_ROWS])
    yield _table(table.columns, cells, sorted(numeric))


def _cell(value: Any, words: Words) -> str:
    if isinstance(value, float):
        return words.number(value, "")
    return "" if value is None else str(value)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]], numeric: Sequence[int]) -> str:
    styles = [' class="number"' if place in numeric else "" for place in range(len(headings))]

    def line(tag: str, row: Sequence[str]) -> str:
        styled = zip(styles, row, strict=True)
        return "<tr>" + "".join(f"<{tag}{style}>{escape(text)}</{tag}>" for style, text in styled)

    body = "\n".join(line("td", row) for row in rows)
    return f'<div class="wide"><table><thead>{line("th", headings)}<tbody>{body}</table></div>'


def _figure(caption: str, chart: str) -> str:
    return f"<figure><figcaption>{escape(caption)}</figcaption>{chart}</figure>"


def _note(text: str) -> str:
    return f'<p class="note">{escape(text)}</p>'
