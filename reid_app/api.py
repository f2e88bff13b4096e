"""The public Python API. Import it from `reid_app`."""

import os
from collections.abc import Iterator
from typing import Any

from sqlalchemy import Select

from reid_app.config.loading import load_site, site_from_inputs
from reid_app.pipeline.joining.site import join_sightings
from reid_app.pipeline.site_run import run_site
from reid_app.storage import exports
from reid_app.storage.database import Database


class Results:
    """What a database holds, as dictionaries with the columns of `reid export`."""

    def __init__(self, db: str | os.PathLike[str] | None = None) -> None:
        with Database(db, create=False) as database:
            self._location = database.location

    def sightings(self) -> Iterator[dict[str, Any]]:
        """Every sighting, in time order."""
        return self._rows(exports.sightings_query())

    def matches(self) -> Iterator[dict[str, Any]]:
        """Every match, whatever its status, in order of departure."""
        return self._rows(exports.matches_query())

    def _rows(self, query: Select[Any]) -> Iterator[dict[str, Any]]:
        with Database(self._location, create=False) as database, database.reading() as connection:
            yield from exports.rows_of(connection, query)


def run(
    *inputs: str | os.PathLike[str],
    db: str | os.PathLike[str] | None = None,
    region: str | None = None,
    min_seconds: float | None = None,
    max_seconds: float | None = None,
    preset: str | None = None,
) -> Results:
    """Do what `reid run` does, for a site file or for videos in the order traffic passes them."""
    site = site_from_inputs(
        inputs, region=region, min_seconds=min_seconds, max_seconds=max_seconds, preset=preset
    )
    with run_site(site, db, lambda event: None) as database:
        return Results(database.location)


def match(site: str | os.PathLike[str], *, db: str | os.PathLike[str] | None = None) -> Results:
    """Do what `reid match` does: match again from the database."""
    loaded = load_site(site)
    with Database(db or loaded.database, create=False) as database:
        join_sightings(loaded, database)
        return Results(database.location)
