"""Picks the tables of a file that are logs, and finds where each says what."""

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.sources.logs.cameras import camera_named, camera_of_table
from reid_app.sources.logs.columns import Columns, Recognisers, listed
from reid_app.sources.logs.headers import LOOSE, ranks
from reid_app.sources.logs.options import LogOptions
from reid_app.sources.logs.tables import TextTable
from reid_app.sources.logs.values import unwrapped
from reid_app.sources.vocabulary import fold, folded, parse_colour, parse_vehicle_type, words

log = logging.getLogger(__name__)

_TALLIES = frozenset(folded("total, totals, count, volume, flow, quantidade, contagem, fluxo"))


@dataclass(frozen=True)
class LogLayout:
    table: TextTable
    positions: dict[str, int]  # of each field's column
    camera: str | None  # of every row, where the user or the sheet says so


def find_layouts(
    path: Path, tables: list[TextTable], site: Site, options: LogOptions, columns: Columns
) -> Iterator[LogLayout]:
    """A workbook may have a cover or a summary as well as logs."""
    if not tables:
        raise InputError(f"{path}: the file is empty")
    if options.sheet is not None:
        tables = [_chosen_sheet(path, tables, options.sheet)]
    logs = tables if len(tables) == 1 else [t for t in tables if _is_log(t, site, columns)]
    if not logs:
        raise InputError(
            f"{tables[0].origin}: no log's columns in {listed(tables[0].header[1])}; "
            "name them with --column FIELD=HEADER"
        )
    if options.camera and len({camera_of_table(t, site.cameras) for t in logs} - {None}) > 1:
        raise InputError(
            f"{path}: --camera is for a log from one camera, but the sheets name several; "
            "leave it out, or pick one with --sheet NAME"
        )
    for table in logs:
        yield _layout(table, site, options, columns)
    for table in tables:
        if table not in logs:
            log.warning("%s: left out, as it has no log's columns", table.origin)


def _chosen_sheet(path: Path, tables: list[TextTable], name: str) -> TextTable:
    if not tables[0].sheet:
        raise InputError(f"{path}: --sheet is for a workbook, and this is a text file")
    exact = [table for table in tables if table.sheet == name]
    alike = exact or [table for table in tables if fold(table.sheet) == fold(name)]
    if len(alike) != 1:
        sheets = listed([table.sheet for table in tables])
        raise InputError(f"{path}: no sheet named {name!r} has rows, only {sheets}")
    return alike[0]


def _is_log(table: TextTable, site: Site, columns: Columns) -> bool:
    header = table.header[1]
    fields = columns.fields(header)
    if not fields & {"time", "date"}:
        return "plate" in fields and camera_of_table(table, site.cameras) is not None
    if "plate" in fields:
        return True
    is_tally = any(_TALLIES.intersection(words(name)) for name in header)
    has_camera = "time" in fields and camera_of_table(table, site.cameras) is not None
    # A cover may well have one field, such as "Date", and nothing below it.
    return bool(table.sample) and not is_tally and (len(fields) > 1 or has_camera)


def _layout(table: TextTable, site: Site, options: LogOptions, columns: Columns) -> LogLayout:
    line, header = table.header
    try:
        positions = columns.locate(header, table.sample, _recognisers(site))
    except ValueError as error:
        raise InputError(f"{table.place(line)}: {error}") from error
    camera = options.camera
    if camera is None and not _names_cameras(table, positions.get("camera"), site.cameras):
        camera = None if options.columns.get("camera") else camera_of_table(table, site.cameras)
        if camera:
            log.info("%s: taken as camera %s", table.origin, camera)
            positions.pop("camera", None)
        elif "camera" not in positions:
            positions["camera"] = _likeliest_camera_column(table, positions.values(), site)
    _report_unused(table, positions)
    return LogLayout(table, positions, camera)


def _names_cameras(table: TextTable, position: int | None, cameras: Iterable[str]) -> bool:
    if position is None:
        return False
    cells = {row[position] for row in table.sample if position < len(row)}
    # Several names are several cameras, known or not: the sheet cannot stand for them all.
    return len(cells) > 1 or any(camera_named(cell, list(cameras)) for cell in cells)


def _likeliest_camera_column(table: TextTable, taken: Iterable[int], site: Site) -> int:
    """A column such as "Site", though the site file knows none of its values: its rows say so."""
    header, used = table.header[1], set(taken)
    for position, name in enumerate(header):
        if ranks(name).get("camera") == LOOSE and position not in used:
            return position
    if table.sheet:
        raise InputError(
            f"{table.origin}: no camera column in {listed(header)}, and the sheet's name is not a "
            f"camera's (known: {', '.join(site.cameras)}); use --column camera=HEADER, or "
            "--camera NAME with --sheet NAME"
        )
    raise InputError(
        f"{table.origin}: no camera column in {listed(header)}; use "
        "--column camera=HEADER, or --camera NAME if the log is from one camera"
    )


def _recognisers(site: Site) -> Recognisers:
    def knows(parse: Callable[[str], object]) -> Callable[[str], bool]:
        def is_known(cell: str) -> bool:
            with suppress(ValueError):
                return bool(parse(unwrapped(cell)))
            return False

        return is_known

    return {
        "camera": knows(lambda cell: camera_named(cell, site.cameras)),
        "class": knows(lambda cell: parse_vehicle_type(cell).object_class),
        "colour": knows(parse_colour),
    }


def _report_unused(table: TextTable, positions: dict[str, int]) -> None:
    header = table.header[1]
    if unused := listed([name for at, name in enumerate(header) if at not in positions.values()]):
        log.info("%s: columns not used: %s", table.origin, unused)
        if "plate" not in positions:
            log.warning(
                "%s: no plate column; if it has one, use --column plate=HEADER", table.origin
            )
