"""`reid report`"""

import sys
from collections.abc import Iterable
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, BinaryIO, Literal

import typer

from reid_app.cli.options import DatabaseOption, OutputOption
from reid_app.cli.reporting import (
    KeyFileOption,
    PseudonymiseOption,
    binary_output,
    overview_lines,
    pseudonyms_for,
    table_lines,
)
from reid_app.errors import InputError

app = typer.Typer()


class Format(StrEnum):
    TXT = "txt"
    CSV = "csv"
    JSON = "json"
    XLSX = "xlsx"
    HTML = "html"


class Language(StrEnum):
    ENGLISH = "en"
    PORTUGUESE = "pt-BR"


def _day_option(flag: str, meaning: str) -> Any:
    return typer.Option(flag, formats=["%Y-%m-%d"], metavar="YYYY-MM-DD", help=meaning)


@app.command()
def report(
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME]...",
            help="passages, matches, journeys, hourly_counts, travel_times, origin_destination "
            "or read_rates. With none, an overview.",
        ),
    ] = None,
    db: DatabaseOption = None,
    output: OutputOption = None,
    sql: Annotated[str | None, typer.Option(help="Run your own SELECT instead.")] = None,
    first: Annotated[datetime | None, _day_option("--from", "The first day, in site time.")] = None,
    last: Annotated[datetime | None, _day_option("--to", "The last day, included.")] = None,
    file_format: Annotated[
        Format | None,
        typer.Option("--format", case_sensitive=False, help="Default: by the name after -o."),
    ] = None,
    language: Annotated[
        Language, typer.Option(case_sensitive=False, help="Of the HTML report.")
    ] = Language.ENGLISH,
    pseudonymise: PseudonymiseOption = False,
    key_file: KeyFileOption = None,
) -> None:
    """Print a report or a read-only query, or write it as CSV, JSON, xlsx or HTML with charts."""
    from reid_app.reports.catalogue import find_report, run_report
    from reid_app.reports.downloads import FileFormat, write_reports, write_tables
    from reid_app.reports.overview import load_overview
    from reid_app.reports.queries import own_query
    from reid_app.storage.database import Database
    from reid_app.storage.reports.period import Period

    if sql is not None and (names or first or last):
        raise InputError("--sql takes no report name, --from or --to; put them in the query")
    names = list(dict.fromkeys(find_report(name).name for name in names or ()))
    period = Period(first.date() if first else None, last.date() if last else None)
    form: FileFormat | Literal["txt"] = _format(file_format, output).value
    pseudonyms = pseudonyms_for(pseudonymise, key_file)
    with Database(db, create=False) as database:
        database.refuse_as_output(output)
        with binary_output(output) as file, database.reading() as connection:
            if sql is not None:
                with own_query(database, sql, pseudonyms=pseudonyms) as table:
                    if form == "txt":
                        _print(table_lines(table), file)
                    else:
                        write_tables([table], form, file, language=language.value)
            elif form != "txt":
                write_reports(
                    *(connection, names, form, file, period),
                    language=language.value,
                    pseudonyms=pseudonyms,
                )
            elif names:
                for number, name in enumerate(names):
                    table = run_report(connection, name, period, pseudonyms=pseudonyms)
                    file.write(b"\n" if number else b"")
                    _print(table_lines(table), file)
            else:
                _print(overview_lines(load_overview(connection, period)), file)


def _format(chosen: Format | None, output: Path | None) -> Format:
    if output is None:
        if chosen is Format.XLSX and sys.stdout.isatty():
            raise InputError("xlsx cannot be shown in a terminal; name a file with -o")
        return chosen or Format.TXT
    try:
        return chosen or Format(output.suffix.lower().removeprefix("."))
    except ValueError:
        endings = ", ".join(f".{each}" for each in Format)
        raise InputError(f"{output}: end its name in one of {endings}, or give --format") from None


def _print(lines: Iterable[str], file: BinaryIO) -> None:
    file.writelines(f"{line}\n".encode() for line in lines)
