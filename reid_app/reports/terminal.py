"""Reports as plain text."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from itertools import islice
from typing import Any

from reid_app.reports.figures import CLASS_COLOURS, MEASURES, PERCENTILE_COLOURS, SHARE_COLOURS
from reid_app.reports.overview import Overview
from reid_app.reports.study import describe_peak, describe_period
from reid_app.reports.words import Words
from reid_app.reports.writers import plain
from reid_app.storage.reports.table import Table
from reid_app.storage.reports.tallies import CROSSINGS

_MEASURED_ROWS = 1000  # columns are as wide as these need; the rest stream
_CONTROLS = dict.fromkeys([*range(0x20), *range(0x7F, 0xA0)], "\ufffd")  # they drive a terminal


def table_lines(table: Table, words: Words | None = None) -> Iterator[str]:
    """Aligned columns that never wrap or cut a value, for `less -S` and `grep`.

    With `words`, numbers and times are written as in that language.
    """
    text = _writer(words)
    rows = iter(table.rows)
    first = list(islice(rows, _MEASURED_ROWS))
    columns = list(zip(table.columns, *first, strict=True))
    widths = [max(len(text(value)) for value in column) for column in columns]
    sides = [">" if any(isinstance(v, int | float) for v in column) else "<" for column in columns]

    def line(row: Sequence[object]) -> str:
        cells = zip(row, sides, widths, strict=True)
        return "  ".join(f"{text(value):{side}{width}}" for value, side, width in cells).rstrip()

    yield from map(line, [table.columns, ["-" * width for width in widths], *first])
    yield from map(line, rows)


def overview_lines(overview: Overview, warnings: Sequence[str], words: Words) -> Iterator[str]:
    yield describe_period(overview, words)
    if warnings:
        yield from ("", f"{words('warnings')}:")
        yield from (f"- {text}".translate(_CONTROLS) for text in warnings)
    if not overview.volumes:
        return
    for table in (*_camera_tables(overview, words), *_link_tables(overview, words)):
        if table.rows:
            yield ""
            yield from table_lines(table, words)


def _camera_tables(overview: Overview, words: Words) -> Iterator[Table]:
    counts, cameras = overview.passages_by_class(), overview.cameras
    classes = [name for name in CLASS_COLOURS if any(name == seen for _, seen in counts)]
    lines = [
        (one.name, one.passages, *(one.by_direction.get(w, 0) for w in CROSSINGS), one.not_crossed)
        for one in cameras
        if one.has_line
    ]
    ways = map(words.label, CROSSINGS)
    yield Table("", [words("camera"), words("crossings"), *ways, words("not_crossed")], lines)
    rows = [
        (
            *(one.name, one.passages, *(counts[one.name, name] for name in classes)),
            None if one.read_rate is None else round(100 * one.read_rate, 1),
        )
        for one in cameras
    ]
    headings = [words("camera"), words("passages"), *map(words.label, classes)]
    yield Table("", [*headings, f"{words('read_rate')} (%)"], rows)
    peaks = [(one.name, *describe_peak(one.peak, words)) for one in cameras if one.peak]
    yield Table("", [words("camera"), words("peak"), ""], peaks)


def _link_tables(overview: Overview, words: Words) -> Iterator[Table]:
    links, title = overview.links, words.column("link")
    shares = [(link.name, *vars(link.shares).values()) for link in links]
    yield Table("", [title, *map(words, SHARE_COLOURS)], shares)
    rates = [
        (link.name, round(100 * rate, 1), round(link.expected_wrong, 1))
        for link in links
        if (rate := link.shares.match_rate)
    ]
    yield Table("", [title, f"{words('match_rate')} (%)", words("expected_wrong")], rates)
    measures = [
        (link.name, words(measure), *(round(value, 1) for value in vars(found).values()))
        for link in links
        for measure in MEASURES
        if (found := vars(link.travel)[measure])
    ]
    yield Table("", [title, words("measure"), *map(words, PERCENTILE_COLOURS)], measures)


def _writer(words: Words | None) -> Callable[[Any], str]:
    def text(value: Any) -> str:
        shown = value if words and isinstance(value, date) else plain(value)
        written = words.cell(shown) if words else "" if shown is None else str(shown)
        return written.translate(_CONTROLS)

    return text
