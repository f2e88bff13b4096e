"""The study report's table of a camera's quarter hours, by direction and class."""

from collections import Counter
from datetime import UTC, datetime, timedelta
from itertools import groupby
from zoneinfo import ZoneInfo

from reid_app.reports.figures import CLASS_COLOURS
from reid_app.reports.filming import clipped, total_seconds
from reid_app.reports.markup import figure, note, table, wrap
from reid_app.reports.overview import CameraFigures
from reid_app.reports.study import StudyReport
from reid_app.reports.volumes import HOUR, bar_starts
from reid_app.reports.words import Words
from reid_app.storage.reports.views import QUARTER_SECONDS

_QUARTER = timedelta(seconds=QUARTER_SECONDS)
_SHORT_ROWS = 32
_WHOLE_QUARTER_SECONDS = 0.98 * QUARTER_SECONDS  # a few seconds less is not worth a remark


def quarter_table(study: StudyReport, camera: CameraFigures, words: Words) -> str:
    """A quarter hour that was only partly filmed says so; one that was not filmed has no row."""
    if not camera.passages:
        return ""
    span, volumes = study.quarters[camera.name]
    counts = Counter(
        {(v.start.timestamp(), v.direction, v.object_class): v.passages for v in volumes}
    )
    present = {key[1:] for key in counts}
    kinds = [(w, c) for w in camera.by_direction for c in CLASS_COLOURS if (w, c) in present]
    filmed, zone = clipped(camera.filmed, span), ZoneInfo(study.overview.timezone)
    starts = {bar.timestamp() for one in filmed for bar in bar_starts(one, QUARTER_SECONDS, zone)}
    times = sorted(starts | {key[0] for key in counts})
    rows, figures = [], [[counts[time, *kind] for kind in kinds] for time in times]
    for time, row in zip(times, figures, strict=True):
        start = datetime.fromtimestamp(time, UTC)
        label = "\N{EN DASH}".join(
            f"{edge.astimezone(zone):%H:%M}" for edge in (start, start + _QUARTER)
        )
        seconds = total_seconds(clipped(filmed, (start, start + _QUARTER)))
        if seconds < _WHOLE_QUARTER_SECONDS:
            label += f" ({words('peak_partial', duration=words.duration(seconds))})"
        rows.append([label, *map(words.number, (*row, sum(row)))])
    if len(rows) > 1:
        totals = [sum(column) for column in zip(*figures, strict=True)]
        rows.append([words("total"), *map(words.number, (*totals, sum(totals)))])

    peak = camera.peak.start.timestamp() if camera.peak else None
    bold = [n for n, time in enumerate(times) if peak is not None and 0 <= time - peak < HOUR]
    ways = [(words.label(way), len(list(run))) for way, run in groupby(way for way, _ in kinds)]
    groups = [("", 1), *ways, ("", 1)] if set(camera.by_direction) != {"unknown"} else []
    headings = ["", *(words.label(name) for _, name in kinds), words("total")]
    html = _tables(headings, rows, bold, groups)
    notes = [words("bold_note")] if bold else []
    notes += [words("peak_day_note")] if counts.total() < camera.passages else []
    days = (datetime.fromtimestamp(time, zone).strftime(words.date_format) for time in times)
    caption = words("quarters_of", camera=camera.name, day=", ".join(dict.fromkeys(days)))
    shown = figure(caption, note(" ".join(notes)) + html)
    return wrap("div", shown, style="quarters" + " together" * (len(rows) <= _SHORT_ROWS))


def _tables(
    headings: list[str], rows: list[list[str]], bold: list[int], groups: list[tuple[str, int]]
) -> str:
    """A long table is cut in two, which stand side by side where there is room."""
    size = len(rows) if len(rows) <= _SHORT_ROWS else (len(rows) + 1) // 2
    parts = (
        table(
            *(headings, rows[first : first + size], range(1, len(headings))),
            bold_rows=[row - first for row in bold],
            groups=groups,
        )
        for first in range(0, len(rows), size)
    )
    return wrap("div", *parts, style="halves")
