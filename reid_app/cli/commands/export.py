"""`reid export`"""

from enum import StrEnum
from typing import Annotated

import typer

from reid_app.cli.options import DatabaseOption, OutputOption, text_output
from reid_app.cli.reporting import KeyFileOption, PseudonymiseOption, pseudonyms_for
from reid_app.errors import InputError

app = typer.Typer()


class Subject(StrEnum):
    SIGHTINGS = "sightings"
    MATCHES = "matches"
    TRACKS = "tracks"
    KEYPOINTS = "keypoints"


class ExportFormat(StrEnum):
    CSV = "csv"
    AICITY = "aicity"


@app.command()
def export(
    subject: Subject,
    db: DatabaseOption = None,
    output: OutputOption = None,
    file_format: Annotated[
        ExportFormat | None, typer.Option("--format", help="aicity for tracks, csv for the others.")
    ] = None,
    pseudonymise: PseudonymiseOption = False,
    key_file: KeyFileOption = None,
) -> None:
    """Write the sightings, matches or 3D keypoints as CSV, or the tracks in AI City format."""
    from reid_app.reports.aicity import write_aicity
    from reid_app.reports.writers import write_export
    from reid_app.storage import exports, ground
    from reid_app.storage.database import Database

    only_format = ExportFormat.AICITY if subject is Subject.TRACKS else ExportFormat.CSV
    if file_format not in (None, only_format):
        raise InputError(f"{subject} are exported as {only_format}, not {file_format}")
    pseudonyms = pseudonyms_for(pseudonymise, key_file)
    with Database(db, create=False) as database, database.reading() as connection:
        database.refuse_as_output(output)
        with text_output(output) as file:
            if subject is Subject.TRACKS:
                write_aicity(connection, file)
            elif subject is Subject.KEYPOINTS:
                write_export(ground.KEYPOINT_COLUMNS, ground.keypoint_rows(connection), file)
            else:
                is_matches = subject is Subject.MATCHES
                query = exports.matches_query() if is_matches else exports.sightings_query()
                columns = query.selected_columns.keys()
                write_export(columns, exports.rows_of(connection, query, pseudonyms), file)
