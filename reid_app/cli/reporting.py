"""What `reid report` and `reid export` share, and how reports look in a terminal."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, BinaryIO

import typer

from reid_app.errors import ReidError
from reid_app.writing import replacing

if TYPE_CHECKING:
    from reid_app.reports.overview import Overview
    from reid_app.storage.pseudonyms import Pseudonyms
    from reid_app.storage.reports.table import Table

PseudonymiseOption = Annotated[
    bool,
    typer.Option(
        "--pseudonymise",
        help="Replace plates and refs with pseudonyms, under the key in REID_PSEUDONYM_KEY.",
    ),
]
KeyFileOption = Annotated[
    Path | None, typer.Option(help="Pseudonymise under the key in this file instead.")
]

_MEASURED_ROWS = 1000  # columns are as wide as these need; the rest stream
_CONTROLS = dict.fromkeys([*range(0x20), *range(0x7F, 0xA0)], "\ufffd")  # they drive a terminal


def pseudonyms_for(pseudonymise: bool, key_file: Path | None) -> "Pseudonyms | None":
    from reid_app.storage.pseudonyms import Pseudonyms

    return Pseudonyms.load(key_file) if pseudonymise or key_file else None


@contextmanager
def binary_output(path: Path | None) -> Iterator[BinaryIO]:
    if path is None:
        yield sys.stdout.buffer
        return
    try:
        with replacing(path) as partial, partial.open("wb") as file:
            yield file
    except OSError as error:
        raise ReidError(f"{path}: cannot be written: {error.strerror}") from error


def table_lines(table: "Table") -> Iterator[str]:
    """Aligned columns that never wrap or cut a value, for `less -S` and `grep`."""
    from reid_app.reports.writers import plain

    rows = ([plain(value) for value in row] for row in table.rows)
    first = list(islice(rows, _MEASURED_ROWS))
    columns = list(zip(table.columns, *first, strict=True))
    widths = [max(len(_text(value)) for value in column) for column in columns]
    sides = [">" if any(isinstance(v, int | float) for v in column) else "<" for column in columns]

    def line(row: Sequence[object]) -> str:
        cells = zip(row, sides, widths, strict=True)
        return "  ".join(f"{_text(value):{side}{width}}" for value, side, width in cells).rstrip()

    yield from map(line, [table.columns, ["-" * width for width in widths], *first])
    yield from map(line, rows)


def overview_lines(overview: "Overview") -> Iterator[str]:
    from reid_app.reports.catalogue import REPORTS
    from reid_app.reports.page import describe_period
    from reid_app.reports.words import Words

    yield describe_period(overview, Words())
    if not overview.volumes:
        return
    for table in _overview_tables(overview):
        if table.rows:
            yield ""
            yield from table_lines(table)
    yield ""
    yield "With charts: reid report -o report.html"
    yield f"In detail:   reid report NAME ({', '.join(REPORTS)})"


def _overview_tables(overview: "Overview") -> Iterator["Table"]:
    from reid_app.storage.reports.table import Table

    counts = overview.passages_by_class()
    classes = sorted({name for _, name in counts})
    cameras = [
        (
            *(camera.name, camera.passages, *(counts[camera.name, name] for name in classes)),
            None if camera.read_rate is None else round(100 * camera.read_rate, 1),
        )
        for camera in overview.cameras
    ]
    yield Table("", ["Camera", "Passages", *map(str.title, classes), "Plates read (%)"], cameras)
    shares = [(link.name, *vars(link.shares).values()) for link in overview.links]
    yield Table(
        "", ["Link", "By plate", "By appearance", "By hand", "To review", "Unmatched"], shares
    )
    measures = [
        (link.name, measure, *(round(value, 1) for value in vars(found).values()))
        for link in overview.links
        for measure, found in (
            ("Travel time (s)", link.travel.seconds),
            ("Speed (km/h)", link.travel.speed_kmh),
        )
        if found
    ]
    yield Table("", ["Link", "Measure", "Median", "85th", "95th"], measures)


def _text(value: object) -> str:
    return "" if value is None else str(value).translate(_CONTROLS)
