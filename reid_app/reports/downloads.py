"""Whole report files: what `reid report` writes and the dashboard offers."""

import io
from collections.abc import Iterable, Sequence
from typing import BinaryIO, Literal, TypeAlias

from sqlalchemy import Connection

from reid_app.errors import InputError
from reid_app.reports.catalogue import REPORTS, run_report
from reid_app.reports.overview import load_overview
from reid_app.reports.page import MAX_TABLE_ROWS, html_report
from reid_app.reports.words import Language
from reid_app.reports.writers import write_csv, write_json, write_xlsx
from reid_app.storage.pseudonyms import Pseudonyms
from reid_app.storage.reports.period import ALL_TIME, Period
from reid_app.storage.reports.table import Table

FileFormat: TypeAlias = Literal["csv", "json", "xlsx", "html"]

MEDIA_TYPES: dict[FileFormat, str] = {
    "csv": "text/csv",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "html": "text/html",
}


def report_bytes(
    connection: Connection,
    names: Sequence[str],
    file_format: FileFormat,
    period: Period = ALL_TIME,
    *,
    language: Language = "en",
    pseudonyms: Pseudonyms | None = None,
) -> bytes:
    """As `write_reports`, in memory."""
    file = io.BytesIO()
    write_reports(
        connection, names, file_format, file, period, language=language, pseudonyms=pseudonyms
    )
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
) -> None:
    """CSV and JSON hold one report; xlsx holds a sheet for each, by default of those that sum up.

    HTML holds the overview with its charts, and then any reports that are named.
    """
    if file_format in ("csv", "json") and len(names) != 1:
        raise InputError(f"{file_format} holds one report; name one of: {', '.join(REPORTS)}")
    if file_format == "xlsx" and not names:
        names = [name for name, report in REPORTS.items() if report.sums_up]
    limit = MAX_TABLE_ROWS + 1 if file_format == "html" else None
    tables = (
        run_report(connection, name, period, limit=limit, pseudonyms=pseudonyms) for name in names
    )
    if file_format == "html":
        file.write(html_report(load_overview(connection, period), tables, language))
    else:
        write_tables(tables, file_format, file)


def write_tables(
    tables: Iterable[Table], file_format: FileFormat, file: BinaryIO, *, language: Language = "en"
) -> None:
    if file_format == "html":
        file.write(html_report(None, tables, language))
    elif file_format == "xlsx":
        write_xlsx(tables, file)
    else:
        (table,) = tables
        (write_csv if file_format == "csv" else write_json)(table, file)
