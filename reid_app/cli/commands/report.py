"""`reid report`"""

import logging
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date, datetime, time
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, BinaryIO, Literal

import typer

from reid_app.cli.options import DatabaseOption, OutputOption
from reid_app.cli.reporting import KeyFileOption, PseudonymiseOption, binary_output, pseudonyms_for
from reid_app.errors import InputError

if TYPE_CHECKING:
    from reid_app.reports.pairs import PairFilter
    from reid_app.reports.words import Words
    from reid_app.storage.database import Connection
    from reid_app.storage.pseudonyms import Pseudonyms
    from reid_app.storage.reports.table import Table

app = typer.Typer()
log = logging.getLogger(__name__)


class ReportFormat(StrEnum):
    TXT = "txt"
    CSV = "csv"
    EXCEL_CSV = "excel-csv"
    JSON = "json"
    XLSX = "xlsx"
    HTML = "html"


class Language(StrEnum):
    ENGLISH = "en"
    PORTUGUESE = "pt-BR"


def _when(flag: str, meaning: str) -> Any:
    return typer.Option(flag, metavar="YYYY-MM-DD [HH:MM]", help=meaning)


def _choices(flag: str, meaning: str) -> Any:
    return typer.Option(flag, metavar="A,B", help=f"Pairs only: {meaning}")


@app.command()
def report(
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME]...",
            help="pairs, counts, passages, matches, journeys, hourly_counts, travel_times, "
            "origin_destination or read_rates. With none, the whole study.",
        ),
    ] = None,
    db: DatabaseOption = None,
    output: OutputOption = None,
    sql: Annotated[str | None, typer.Option(help="Run your own SELECT instead.")] = None,
    first: Annotated[str | None, _when("--from", "The first day or time, at the site.")] = None,
    last: Annotated[str | None, _when("--to", "The last day, or the time to stop at.")] = None,
    file_format: Annotated[
        ReportFormat | None,
        typer.Option("--format", case_sensitive=False, help="Default: by the name after -o."),
    ] = None,
    language: Annotated[
        Language, typer.Option(case_sensitive=False, help="Of headings, words, numbers and times.")
    ] = Language.ENGLISH,
    statuses: Annotated[
        list[str] | None,
        _choices(
            "--status", "accepted, confirmed, review (these by default), rejected, unmatched."
        ),
    ] = None,
    unmatched: Annotated[
        bool, typer.Option("--unmatched", help="Pairs only: list the unmatched too.")
    ] = False,
    methods: Annotated[list[str] | None, _choices("--method", "plate, appearance, manual.")] = None,
    classes: Annotated[list[str] | None, _choices("--class", "car, truck and so on.")] = None,
    link: Annotated[str | None, typer.Option(help="Pairs only: as in 'front -> rear'.")] = None,
    page: Annotated[int, typer.Option(min=1, help="Pairs in HTML only: which page.")] = 1,
    pseudonymise: PseudonymiseOption = False,
    key_file: KeyFileOption = None,
) -> None:
    """Print a report or a read-only query, or write it as CSV, JSON, xlsx or HTML with charts."""
    from reid_app.reports.catalogue import PAIRS, report_name
    from reid_app.reports.downloads import FileFormat, write_reports, write_tables
    from reid_app.reports.pairs import choose_pairs
    from reid_app.reports.warnings import study_warnings
    from reid_app.reports.words import Words
    from reid_app.storage.database import Database
    from reid_app.storage.reports.period import Period
    from reid_app.storage.reports.queries import own_query
    from reid_app.storage.site import site_timezone

    if sql is not None and (names or first or last):
        raise InputError("--sql takes no report name, --from or --to; put them in the query")
    names, words = list(dict.fromkeys(map(report_name, names or ()))), Words(language.value)
    form: FileFormat | Literal["txt"] = _format(file_format, output).value
    if PAIRS not in names and (statuses or unmatched or methods or classes or link):
        raise InputError("--status, --unmatched, --method, --class and --link are for `pairs`")
    if page > 1 and (PAIRS not in names or form != "html"):
        raise InputError("--page is for `pairs` in HTML; the other formats hold every row")
    (first_day, start), (last_day, end) = _parse(first, words), _parse(last, words)
    period = Period(first_day, last_day, start, end)
    pseudonyms = pseudonyms_for(pseudonymise, key_file)
    with Database(db, create=False) as database:
        database.refuse_as_output(output)
        with binary_output(output) as file, database.reading() as connection:
            if sql is not None:
                with own_query(database, sql, pseudonyms=pseudonyms) as table:
                    if form == "txt":
                        _print_table(connection, table, words, file)
                    else:
                        zone = site_timezone(connection)
                        write_tables([table], form, file, language=words.language, zone=zone)
                return
            chosen = (_split(statuses), _split(methods), _split(classes))
            wanted = choose_pairs(connection, period, *chosen, link=link, unmatched=unmatched)
            if form == "txt":
                _print_reports(connection, names, wanted, words, pseudonyms, file)
            else:
                write_reports(
                    *(connection, names, form, file, period),
                    language=words.language,
                    pseudonyms=pseudonyms,
                    pair_filter=wanted,
                    page=page,
                )
            if names and form not in ("html", "xlsx"):  # a bare table has no place for them
                for warning in study_warnings(connection, words, period):
                    log.warning("%s", warning)


def _print_reports(
    connection: "Connection",
    names: Sequence[str],
    wanted: "PairFilter",
    words: "Words",
    pseudonyms: "Pseudonyms | None",
    file: BinaryIO,
) -> None:
    from reid_app.reports.catalogue import NAMES, run_report
    from reid_app.reports.overview import load_overview
    from reid_app.reports.terminal import overview_lines
    from reid_app.reports.warnings import study_warnings

    period = wanted.period
    for number, name in enumerate(names):
        table = run_report(connection, name, period, pseudonyms=pseudonyms, pair_filter=wanted)
        file.write(b"\n" if number else b"")
        _print_table(connection, table, words, file)
    if not names:
        overview = load_overview(connection, period)
        _print(overview_lines(overview, study_warnings(connection, words, period), words), file)
        more = [
            words("with_charts", command="reid report -o report.html"),
            words("in_detail", command=f"reid report NAME ({', '.join(NAMES)})"),
        ]
        _print(["", *more] if overview.volumes else [], file)


def _print_table(connection: "Connection", table: "Table", words: "Words", file: BinaryIO) -> None:
    from reid_app.reports.localising import localise
    from reid_app.reports.terminal import table_lines
    from reid_app.storage.site import site_timezone

    if words.is_portuguese:
        _print(table_lines(localise(table, words, site_timezone(connection)), words), file)
    else:
        _print(table_lines(table), file)


def _parse(typed: str | None, words: "Words") -> tuple[date | None, time | None]:
    """A day, and perhaps a time on it. In Portuguese, the day may be written as reports do."""
    if typed is None:
        return None, None
    text = typed.strip().replace("T", " ")
    for day in ("%Y-%m-%d", words.date_format):
        for clock in ("", " %H:%M", " %H:%M:%S"):
            with suppress(ValueError):
                found = datetime.strptime(text, day + clock)  # noqa: DTZ007
                return found.date(), found.time() if clock else None
    raise InputError(f"{typed!r} is no day or time; write it as 2026-03-02 or '2026-03-02 08:15'")


def _split(options: Sequence[str] | None) -> list[str]:
    return [word.strip() for option in options or () for word in option.split(",") if word.strip()]


def _format(chosen: ReportFormat | None, output: Path | None) -> ReportFormat:
    if output is None:
        if chosen is ReportFormat.XLSX and sys.stdout.isatty():
            raise InputError("xlsx cannot be shown in a terminal; name a file with -o")
        return chosen or ReportFormat.TXT
    try:
        return chosen or ReportFormat(output.suffix.lower().removeprefix("."))
    except ValueError:
        endings = ", ".join(
            f".{each}" for each in ReportFormat if each is not ReportFormat.EXCEL_CSV
        )
        raise InputError(f"{output}: end its name in one of {endings}, or give --format") from None


def _print(lines: Iterable[str], file: BinaryIO) -> None:
    file.writelines(f"{line}\n".encode() for line in lines)
