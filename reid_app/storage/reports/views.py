"""Reads the views `report_NAME`, whose SQL is `db/reports/NAME.vN.sql`."""

from collections import Counter
from dataclasses import dataclass
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
from sqlalchemy import Connection, bindparam, text

from reid_app.assets import asset_folder
from reid_app.storage.exports import STREAMED_ROWS
from reid_app.storage.pseudonyms import Pseudonyms
from reid_app.storage.reports.offsets import offset_seconds
from reid_app.storage.reports.period import ALL_TIME, Period, Span
from reid_app.storage.reports.table import Table, typed_table
from reid_app.storage.reports.tallies import NOT_CROSSED, passage_times, skip_compiling
from reid_app.storage.site import site_timezone
from reid_app.storage.tables.base import UtcTime

_IN_PERIOD = "WHERE time >= :start AND time < :end"
_BY_HOUR = "local_hour, utc_offset_minutes DESC"
_BY_QUARTER = "local_quarter, utc_offset_minutes DESC, camera, direction, class"
_QUARTER_COLUMNS = ("local_quarter", "utc_offset_minutes", "camera", "direction", "class")
QUARTER_SECONDS = 900


@dataclass(frozen=True)
class Report:
    name: str
    order: str
    sums_up: str | None = None  # the report whose rows it groups; such a report holds no plate
    version: int = 1

    @property
    def view(self) -> str:
        return f"report_{self.name}"


REPORTS = {
    report.name: report
    for report in (
        Report("passages", "time, id"),
        Report("matches", "time, from_id, to_id"),
        Report("journeys", "time, identity", version=2),
        Report("hourly_counts", f"{_BY_HOUR}, camera, class", "passages"),
        Report("travel_times", f"{_BY_HOUR}, link", "matches", version=2),
        Report("origin_destination", "local_date, origin, destination, class", "journeys"),
        Report("read_rates", "local_date, camera", "passages"),
        Report("counts", _BY_QUARTER, "passages", version=2),
    )
}


def read_view(
    connection: Connection,
    name: str,
    period: Period = ALL_TIME,
    *,
    limit: int | None = None,
    pseudonyms: Pseudonyms | None = None,
) -> Table:
    """A `limit` makes passages, matches and journeys instant; the rest read the whole period."""
    report, zone = REPORTS[name], site_timezone(connection)
    start, end = period.span(zone)
    if name == "counts":
        counts = _count_quarters(connection, (start, end), zone)[:limit]
        return Table(name, (*_QUARTER_COLUMNS, "passages"), counts)
    sql = f"{_within_period(connection, report)} ORDER BY {report.order}"
    query = text(sql if limit is None else f"{sql} LIMIT {limit:d}").bindparams(
        bindparam("start", start, UtcTime), bindparam("end", end, UtcTime)
    )
    skip_compiling(connection)
    result = connection.execute(query.execution_options(yield_per=STREAMED_ROWS))
    columns = list(result.keys())
    rows = pseudonyms.disguise(columns, result) if pseudonyms else result
    return typed_table(report.name, columns, rows)


def _within_period(connection: Connection, report: Report) -> str:
    if report.sums_up is None:
        return f"SELECT * FROM {report.view} {_IN_PERIOD}"
    # Filtering the view would group all time first. Its own SQL runs on the period's rows instead.
    sql = (asset_folder("db") / "reports" / f"{report.name}.v{report.version}.sql").read_text()
    source = REPORTS[report.sums_up].view
    stored = f"main.{source}" if connection.dialect.name == "sqlite" else source
    return f"WITH {source} AS (SELECT * FROM {stored} {_IN_PERIOD}) SELECT * FROM (\n{sql}) AS sums"


def _count_quarters(connection: Connection, span: Span, zone: ZoneInfo) -> list[tuple[Any, ...]]:
    """The rows of `report_counts` from the index alone, which is ten times faster than the view."""
    counts: Counter[tuple[Any, ...]] = Counter()
    for kind in passage_times(connection, span):
        if kind.direction == NOT_CROSSED:
            continue
        starts, passages = np.unique(kind.times - kind.times % QUARTER_SECONDS, return_counts=True)
        offsets = offset_seconds(starts, zone)
        local = (starts + offsets).astype("datetime64[s]").tolist()
        for start, offset, count in zip(local, offsets.tolist(), passages.tolist(), strict=True):
            counts[start, -offset, kind.camera, kind.direction, kind.object_class] += count
    return [(key[0], -key[1] // 60, *key[2:], count) for key, count in sorted(counts.items())]
