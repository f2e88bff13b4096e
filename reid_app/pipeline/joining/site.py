"""Joins stored sightings into identities: over shared ground first, then over links."""

from collections.abc import Mapping

from reid_app.config.site import Site
from reid_app.storage.database import Database
from reid_app.storage.site import save_site


def join_sightings(
    site: Site,
    database: Database,
    *,
    since: float | None = None,
    settled_until: Mapping[str, float] | None = None,
) -> None:
    if since is None:  # so that a changed clock offset has moved the sightings
        with database.writing() as connection:
            save_site(connection, site)

    # Imported late: SciPy's solvers would hold up the cameras' start by half a second.
    if sum(camera.is_calibrated for camera in site.cameras.values()) > 1:
        from reid_app.pipeline.joining.overlap import associate_views

        associate_views(site, database, since=since)

    from reid_app.pipeline.joining.matching import match_site

    match_site(site, database, since=since, settled_until=settled_until)
