"""Whole report files: what `reid report` writes and the dashboard offers."""

import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, tzinfo
from typing import Any, BinaryIO, Literal, TypeAlias

from sqlalchemy import Connection

from reid_app.errors import InputError
from reid_app.reports.catalogue import NAMES, PAIRS, run_report
from reid_app.reports.localising import localise
from reid_app.reports.markup import element
from reid_app.reports.overview import load_overview
from reid_app.reports.page import MAX_TABLE_ROWS, html_report, listing
from reid_app.reports.pairs import PairFilter
from reid_app.reports.pairs_page import pairs_document, pairs_section
from reid_app.reports.study import load_study, summary_table
from reid_app.reports.warnings import study_warnings
from reid_app.reports.words import Language, Words
from reid_app.reports.writers import write_csv, write_excel_csv, write_json, write_xlsx
from reid_app.storage.pseudonyms import Pseudonyms
from reid_app.storage.reports.period import ALL_TIME, Period
from reid_app.storage.reports.table import Table
from reid_app.storage.site import site_timezone

FileFormat: TypeAlias = Literal["csv", "excel-csv", "json", "xlsx", "html"]

MEDIA_TYPES: dict[FileFormat, str] = {
    "csv": "text/csv",
    "excel-csv": "text/csv",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "html": "text/html",
}
EXTENSIONS: dict[FileFormat, str] = {name: name.removeprefix("excel-") for name in MEDIA_TYPES}
_RELEASED_SHEETS = ("hourly_counts", "travel_times", "origin_destination", "read_rates")
# The other reports' CSV is read by programs, which `--language` must not break.
_FOR_PEOPLE = (PAIRS, "counts")


@dataclass(frozen=True)
class _Request:
    connection: Connection
    period: Period
    words: Words
    pseudonyms: Pseudonyms | None
    pair_filter: PairFilter

    def table(self, name: str, limit: int | None = None) -> Table:
        return run_report(
            *(self.connection, name, self.period),
            limit=limit,
            pseudonyms=self.pseudonyms,
            pair_filter=self.pair_filter,
        )


def report_bytes(
    connection: Connection,
    names: Sequence[str],
    file_format: FileFormat,
    period: Period = ALL_TIME,
    **options: Any,
) -> bytes:
    """As `write_reports`, in memory."""
    file = io.BytesIO()
    write_reports(connection, names, file_format, file, period, **options)
    return file.getvalue()


def write_reports(
    connection: Connection,
    names: Sequence[str],
    file_format: FileFormat,
    file: BinaryIO,
    period: Period = ALL_TIME,
    *,
    language: Language = "en",
    pseudonyms: Pseudonyms | None = None,
    pair_filter: PairFilter | None = None,
    page: int = 1,
) -> None:
    """CSV and JSON hold one report; xlsx holds a sheet for each, by default of those that sum up.

    HTML holds the study and then any reports that are named, or else one `page` of pairs alone.
    """
    words, zone = Words(language), site_timezone(connection)
    request = _Request(connection, period, words, pseudonyms, pair_filter or PairFilter(period))
    if file_format == "html":
        file.write(_html(request, names, page))
        return
    if file_format != "xlsx" and len(names) != 1:
        raise InputError(f"{file_format} holds one report; name one of: {', '.join(NAMES)}")
    if file_format == "csv" and words.is_portuguese and names[0] in _FOR_PEOPLE:
        file_format = "excel-csv"
    tables = _sheets(request, names) if file_format == "xlsx" else [request.table(names[0])]
    write_tables(tables, file_format, file, language=language, zone=zone)


def write_tables(
    tables: Iterable[Table],
    file_format: FileFormat,
    file: BinaryIO,
    *,
    language: Language = "en",
    zone: tzinfo = UTC,
) -> None:
    """CSV, JSON and the English workbook keep the views' own columns, words and UTC times."""
    words = Words(language)
    if file_format in ("html", "excel-csv") or (file_format == "xlsx" and words.is_portuguese):
        tables = (localise(table, words, zone) for table in tables)
    if file_format == "html":
        file.write(html_report(None, (listing(table, words) for table in tables), words))
    elif file_format == "xlsx":
        write_xlsx(tables, file, words)
    elif file_format == "excel-csv":
        write_excel_csv(next(iter(tables)), file, words)
    else:
        (write_csv if file_format == "csv" else write_json)(next(iter(tables)), file)


def _html(request: _Request, names: Sequence[str], page: int) -> bytes:
    connection, words = request.connection, request.words
    pairs = connection, request.pair_filter, words, request.pseudonyms, page
    if list(names) == [PAIRS]:
        return pairs_document(*pairs)
    sections, zone = list[str](), site_timezone(connection)
    for name in names:
        if name == PAIRS:
            sections += [element("h2", words(PAIRS)), *pairs_section(*pairs)]
        else:
            table = localise(request.table(name, MAX_TABLE_ROWS + 1), words, zone)
            sections.append(listing(table, words))
    return html_report(load_study(connection, request.period, words), sections, words)


def _sheets(request: _Request, names: Sequence[str]) -> Iterator[Table]:
    connection, words = request.connection, request.words
    warnings = [(text,) for text in study_warnings(connection, words, request.period)]
    added = [Table("warnings", ["warning"], warnings)] if warnings else []
    if not names:
        summary = summary_table(load_overview(connection, request.period), words)
        added = [summary, *added, request.table("counts")]
    # Programs read the English workbook's sheets by their places, so there the new ones come last.
    leads = words.is_portuguese and not names
    yield from added if leads else ()
    yield from map(request.table, names or _RELEASED_SHEETS)
    yield from () if leads else added
