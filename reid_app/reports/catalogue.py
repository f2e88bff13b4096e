"""The named reports: one for each view, and the pairs."""

from sqlalchemy import Connection

from reid_app.errors import InputError
from reid_app.reports.pairs import PairFilter, pairs_table
from reid_app.storage.pseudonyms import KEY_VARIABLE, Pseudonyms
from reid_app.storage.reports.period import ALL_TIME, Period, stored_days
from reid_app.storage.reports.table import Table
from reid_app.storage.reports.views import REPORTS, read_view

__all__ = [
    "ALL_TIME",
    "KEY_VARIABLE",
    "NAMES",
    "PAIRS",
    "REPORTS",
    "Period",
    "Pseudonyms",
    "report_name",
    "run_report",
    "stored_days",
]

PAIRS = "pairs"
NAMES = (*REPORTS, PAIRS)


def report_name(typed: str) -> str:
    name = typed.lower().replace("-", "_").removeprefix("report_")
    if name not in NAMES:
        raise InputError(f"there is no report {typed!r} (there are: {', '.join(NAMES)})")
    return name


def run_report(
    connection: Connection,
    name: str,
    period: Period = ALL_TIME,
    *,
    limit: int | None = None,
    pseudonyms: Pseudonyms | None = None,
    pair_filter: PairFilter | None = None,
) -> Table:
    """A `limit` makes the reports that list instant; those that sum up read the whole period.

    A `pair_filter` chooses the pairs, by its own period too.
    """
    if (name := report_name(name)) == PAIRS:
        return pairs_table(connection, pair_filter or PairFilter(period), limit, pseudonyms)
    return read_view(connection, name, period, limit=limit, pseudonyms=pseudonyms)
