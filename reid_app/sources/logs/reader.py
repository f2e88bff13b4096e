"""Reads a whole log, and settles what no single row can: date order, clock changes and scale."""

import hashlib
import logging
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.sources.logs.clocks import to_utc
from reid_app.sources.logs.columns import Columns, listed
from reid_app.sources.logs.layouts import LogLayout, find_layouts
from reid_app.sources.logs.options import DateOrder, LogOptions
from reid_app.sources.logs.rows import LogRow, OpenRow, RowReader
from reid_app.sources.logs.tables import TextTable, tables_in
from reid_app.sources.logs.times import OpenDate, date_orders
from reid_app.textfiles import read_bytes

log = logging.getLogger(__name__)

_UTC_HEADER = re.compile(r"(?<![a-z])(utc|gmt)\W*$", re.IGNORECASE)
_ORDER_NAMES = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
_TELLING_ROWS = 10  # this many rows alike in some odd way are no coincidence
_MIDNIGHT_STEP_SECONDS = 20 * 3600  # a clock that falls back this far has passed midnight


class Log(NamedTuple):
    fingerprint: str  # of the file's content
    rows: list[LogRow]


def read_log(path: Path, site: Site, options: LogOptions) -> Log:
    """Every row in the file, in its order. The first bad one raises InputError."""
    columns, content = Columns(options.columns), read_bytes(path)
    with tables_in(content, path, options.encoding, columns.score) as tables:
        layouts = find_layouts(path, tables, site, options, columns)
        rows = [row for layout in layouts for row in _rows(layout, site, options)]
    return Log(hashlib.sha256(content).hexdigest(), rows)


def _rows(layout: LogLayout, site: Site, options: LogOptions) -> list[LogRow]:
    table, reader = layout.table, RowReader(layout, site, options)
    read = list(reader)
    rows = [each.row for each in read]
    times = _times(table, read, site, table.header[1][layout.positions["time"]])
    for row, time in zip(rows, times, strict=True):
        row.time = time
    if reader.title_date:
        _refuse_second_day(rows)
    _scale_confidences(read)
    _report_oddities(table, times, reader)
    _report_markers(table, rows)
    return rows


def _times(table: TextTable, read: Sequence[OpenRow], site: Site, header: str) -> list[float]:
    order = _date_order(table, read)
    moments = [
        each.moment.settled(order) if isinstance(each.moment, OpenDate) else each.moment
        for each in read
    ]
    if len(read) > 1 and all(moment.time() == datetime.min.time() for moment in moments):
        raise InputError(
            f"{table.origin}: {header!r} holds dates with no time of day; use --column time=HEADER"
        )
    in_utc = _UTC_HEADER.search(header)
    if not (in_utc or "timezone" in site.model_fields_set or all(m.tzinfo for m in moments)):
        log.warning("%s: times taken as UTC, as the site file sets no timezone", table.origin)
    cameras = [each.row.camera for each in read]
    timeline = to_utc(moments, cameras, UTC if in_utc else site.zone_info)
    if timeline.skipped:
        at = timeline.skipped[0]
        raise InputError(
            f"{read[at].row.place}: {moments[at]} never happened in {site.timezone}, where the "
            "clocks went forward; set the site's timezone to the one that the camera keeps"
        )
    if timeline.doubtful:
        at = timeline.doubtful[0]
        log.warning(
            "%s: %s happened twice in %s and the order of the rows does not show which is meant; "
            "took the first (rows affected: %d)",
            *(read[at].row.place, moments[at], site.timezone, len(timeline.doubtful)),
        )
    return timeline.times


def _date_order(table: TextTable, read: Sequence[OpenRow]) -> DateOrder:
    first_lines: dict[str, int] = {}
    for each in read:
        if isinstance(each.moment, OpenDate):
            first_lines.setdefault(each.moment.day, each.row.line)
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


def _refuse_second_day(rows: Iterable[LogRow]) -> None:
    for before, row in pairwise(rows):
        if row.camera == before.camera and before.time - row.time > _MIDNIGHT_STEP_SECONDS:
            raise InputError(
                f"{row.place}: the times pass midnight, but the only date is in the title; "
                "add a date column"
            )


def _scale_confidences(read: Iterable[OpenRow]) -> None:
    """Make fractions of percentages, camera by camera as their makers may differ."""
    by_camera: defaultdict[str, list[tuple[LogRow, float]]] = defaultdict(list)
    for each in read:
        row = each.row
        if row.confidence and each.has_percent_sign:
            row.confidence /= 100
        elif row.confidence:
            by_camera[row.camera].append((row, row.confidence))
    for scored in by_camera.values():
        over_one = [row for row, confidence in scored if confidence > 1]
        if not over_one:
            continue
        if len(over_one) < len(scored) / 2:
            raise InputError(
                f"{over_one[0].place}: the confidence is {over_one[0].confidence:g}, "
                "but most of this camera's are from 0 to 1"
            )
        for row, percent in scored:
            row.confidence = percent / 100


def _report_markers(table: TextTable, rows: Sequence[LogRow]) -> None:
    markers = Counter(row.marker for row in rows if row.marker)
    names = listed([text for text, _ in markers.most_common(_TELLING_ROWS)])
    if len(markers) > 1 and not any(row.plate for row in rows):
        log.warning(
            "%s: the plate column holds no plates, only texts such as %s; "
            "if another has them, use --column plate=HEADER",
            *(table.origin, names),
        )
    elif markers:
        log.info("%s: texts taken as no read: %s", table.origin, names)


def _report_oddities(table: TextTable, times: Sequence[float], reader: RowReader) -> None:
    if reader.unknown_classes:
        names = listed([name for name, _ in reader.unknown_classes.most_common(_TELLING_ROWS)])
        log.warning("%s: unknown classes are left empty: %s", table.origin, names)
    if reader.unknown_colours:
        names = listed([name for name, _ in reader.unknown_colours.most_common(_TELLING_ROWS)])
        log.warning("%s: unknown colours are left empty: %s", table.origin, names)
    if len(times) >= _TELLING_ROWS and not any(time % 60 for time in times):
        log.warning("%s: no time has seconds; a spreadsheet may have dropped them", table.origin)
