"""Joins stored sightings into identities: over shared ground first, then over links."""

import math
from collections.abc import Mapping

from reid_app.config.site import Site
from reid_app.pipeline.alerting import alert_on_matches, alert_on_plates
from reid_app.storage.database import Database
from reid_app.storage.site import save_site

_WAITING_SECONDS = 600.0  # beyond its links' windows, a live match waits for no longer than this


def earliest_affected(site: Site, since: float) -> float:
    """The earliest departure whose match may change, when sightings from `since` on are new."""
    longest = max((abs(link.max_seconds) + abs(link.min_seconds) for link in site.links), default=0)
    return max(since - 2 * longest - _WAITING_SECONDS, 0)


def join_sightings(
    site: Site,
    database: Database,
    *,
    since: float | None = None,
    settled_until: Mapping[str, float] | None = None,
) -> None:
    """Also raises the alerts that follow from the sightings and their matches."""
    if since is None:  # so that a changed clock offset has moved the sightings
        with database.writing() as connection:
            save_site(connection, site)
    alert_on_plates(database, -math.inf if since is None else since)

    # Imported late: SciPy's solvers would hold up the cameras' start by half a second.
    if sum(camera.is_calibrated for camera in site.cameras.values()) > 1:
        from reid_app.pipeline.joining.overlap import associate_views

        associate_views(site, database, since=since)

    from reid_app.pipeline.joining.matching import match_site

    match_site(site, database, since=since, settled_until=settled_until)
    alert_on_matches(site, database, -math.inf if since is None else earliest_affected(site, since))
