"""Joins stored sightings into identities: over shared ground first, then over links."""

from collections.abc import Mapping

from reid_app.config.site import Site
from reid_app.pipeline.joining.matching import match_site
from reid_app.pipeline.joining.overlap import associate_views
from reid_app.storage.database import Database


def join_sightings(
    site: Site,
    database: Database,
    *,
    since: float | None = None,
    settled_until: Mapping[str, float] | None = None,
) -> None:
    associate_views(site, database, since=since)
    match_site(site, database, since=since, settled_until=settled_until)
