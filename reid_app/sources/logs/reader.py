"""Reads a whole log, and settles what no single row can: date order, clock changes and scale."""

import logging
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.records import Body, ObjectClass
from reid_app.sources.logs.clocks import to_utc
from reid_app.sources.logs.columns import Columns, listed
from reid_app.sources.logs.options import DateOrder, LogOptions
from reid_app.sources.logs.rows import RawRow, RowReader
from reid_app.sources.logs.tables import Table, read_tables
from reid_app.sources.logs.times import OpenDate, date_orders

log = logging.getLogger(__name__)

_UTC_HEADER = re.compile(r"(?<![a-z])(utc|gmt)\W*$", re.IGNORECASE)
_ORDER_NAMES = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
_FEWEST_FIELDS = 2  # a cover sheet may well have one, such as "Date"
_TELLING_ROWS = 10  # this many rows alike in some odd way are no coincidence


class Passage(NamedTuple):
    """One row of a log."""

    camera: str
    ref: str  # empty if the log gives none
    time: float
    plate: str | None
    confidence: float | None
    object_class: ObjectClass | None
    image: str | None  # as the log wrote it
    body: Body | None
    colour: str | None
    origin: str
    line: int


def read_log(path: Path, site: Site, options: LogOptions) -> list[Passage]:
    """Every passage in the file, in its order. The first bad row raises InputError."""
    passages = []
    for table, positions in _log_tables(path, options):
        _report_columns(table, positions)
        reader = RowReader(table, positions, site, options)
        rows = list(reader)
        times = _times(table, rows, site, table.header[1][positions["time"]])
        _scale_confidences(table, rows)
        _report_oddities(table, rows, times, reader.unknown_classes)
        passages += [
            Passage(
                *(row.camera, row.ref, time, row.plate, row.confidence, row.object_class),
                *(row.image, row.body, row.colour, table.origin, row.line),
            )
            for row, time in zip(rows, times, strict=True)
        ]
    return passages


def _log_tables(path: Path, options: LogOptions) -> Iterator[tuple[Table, dict[str, int]]]:
    """The tables that are logs; a workbook may have a cover or a summary as well."""
    columns = Columns(options.columns)
    found, others = False, []
    for table in read_tables(path, options.encoding, columns.count):
        line, header = table.header
        if table.has_siblings and columns.count(header) < _FEWEST_FIELDS:
            others.append(table)
            continue
        try:
            positions = columns.locate(header)
        except ValueError as error:
            raise InputError(f"{table.place(line)}: {error}") from error
        found = True
        yield table, positions
    if others and not found:
        raise InputError(
            f"{others[0].origin}: no log's columns in {listed(others[0].header[1])}; "
            "name them with --column FIELD=HEADER"
        )
    if not found:
        raise InputError(f"{path}: the file is empty")
    for table in others:
        log.warning("%s: left out, as it has no log's columns", table.origin)


def _times(table: Table, rows: Sequence[RawRow], site: Site, header: str) -> list[float]:
    order = _date_order(table, rows)
    moments: list[datetime] = []
    for row in rows:
        if isinstance(row.moment, OpenDate):
            row.moment = row.moment.settled(order)
        moments.append(row.moment)
    if len(rows) > 1 and all(moment.time() == datetime.min.time() for moment in moments):
        raise InputError(
            f"{table.origin}: {header!r} holds dates with no time of day; use --column time=HEADER"
        )
    in_utc = _UTC_HEADER.search(header)
    if not (in_utc or "timezone" in site.model_fields_set or all(m.tzinfo for m in moments)):
        log.warning("%s: times taken as UTC, as the site file sets no timezone", table.origin)
    timeline = to_utc(moments, [row.camera for row in rows], UTC if in_utc else site.zone_info)
    if timeline.skipped:
        row = rows[timeline.skipped[0]]
        raise InputError(
            f"{table.place(row.line)}: {row.moment} never happened in {site.timezone}, where the "
            "clocks went forward; set the site's timezone to the one that the camera keeps"
        )
    if timeline.doubtful:
        row = rows[timeline.doubtful[0]]
        log.warning(
            "%s: %s happened twice in %s and the order of the rows does not show which is meant; "
            "took the first (rows affected: %d)",
            *(table.place(row.line), row.moment, site.timezone, len(timeline.doubtful)),
        )
    return timeline.times


def _date_order(table: Table, rows: Sequence[RawRow]) -> DateOrder:
    first_lines: dict[str, int] = {}
    for row in rows:
        if isinstance(row.moment, OpenDate):
            first_lines.setdefault(row.moment.day, row.line)
    days = list(first_lines)
    orders = date_orders(days)
    if not orders:
        day = next(day for count, day in enumerate(days, 1) if not date_orders(days[:count]))
        raise InputError(
            f"{table.place(first_lines[day])}: {day!r} is not a date in the order that the "
            "log's other dates keep"
        )
    if len(orders) > 1:
        day = next((day for day in days if len(date_orders([day])) > 1), days[0])
        choices = " or ".join(f"--date-order {order} ({_ORDER_NAMES[order]})" for order in orders)
        raise InputError(
            f"{table.place(first_lines[day])}: the date {day!r} is ambiguous; use {choices}"
        )
    return orders[0]


def _scale_confidences(table: Table, rows: Iterable[RawRow]) -> None:
    """Make fractions of percentages, camera by camera as their makers may differ."""
    by_camera: defaultdict[str, list[tuple[RawRow, float]]] = defaultdict(list)
    for row in rows:
        if row.confidence and row.has_percent_sign:
            row.confidence /= 100
        elif row.confidence:
            by_camera[row.camera].append((row, row.confidence))
    for scored in by_camera.values():
        over_one = [row for row, confidence in scored if confidence > 1]
        if not over_one:
            continue
        if len(over_one) < len(scored) / 2:
            raise InputError(
                f"{table.place(over_one[0].line)}: the confidence is {over_one[0].confidence:g}, "
                "but most of this camera's are from 0 to 1"
            )
        for row, percent in scored:
            row.confidence = percent / 100


def _report_columns(table: Table, positions: dict[str, int]) -> None:
    header = table.header[1]
    if unused := listed([name for at, name in enumerate(header) if at not in positions.values()]):
        log.info("%s: columns not used: %s", table.origin, unused)
        if "plate" not in positions:
            log.warning(
                "%s: no plate column; if it has one, use --column plate=HEADER", table.origin
            )


def _report_oddities(
    table: Table, rows: Sequence[RawRow], times: Sequence[float], unknown_classes: Counter[str]
) -> None:
    if unknown_classes:
        names = listed([name for name, _ in unknown_classes.most_common(_TELLING_ROWS)])
        log.warning("%s: unknown classes are left empty: %s", table.origin, names)
    if len(times) >= _TELLING_ROWS and not any(time % 60 for time in times):
        log.warning("%s: no time has seconds; a spreadsheet may have dropped them", table.origin)
    wordy = Counter(row.plate for row in rows if row.plate and row.plate.isalpha())
    for text, count in wordy.most_common(1):
        if count >= max(_TELLING_ROWS, len(rows) / 100):
            log.warning("%s: took %r as a plate in %d rows", table.origin, text, count)
