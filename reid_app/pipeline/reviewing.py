"""Has the matcher look again at a sighting that a person corrected."""

from pathlib import Path

from reid_app.config.links import named_links
from reid_app.config.loading import parse_site
from reid_app.config.site import Site
from reid_app.pipeline.alerting import alert_on_plates
from reid_app.storage.database import Connection, Database
from reid_app.storage.edits import load_sighting
from reid_app.storage.last_match import last_matched_site, link_names


def site_in_force(connection: Connection, from_file: Site | None) -> Site | None:
    """The settings that the stored matches follow. The site file may have changed since."""
    if content := last_matched_site(connection):
        return parse_site(content, folder=Path.cwd(), origin="the database")
    if from_file and set(named_links(from_file.links)) == link_names(connection):
        return from_file
    return None


def match_corrected(database: Database, sighting_id: int, from_file: Site | None = None) -> bool:
    """False if the site's rules are not known; the correction then waits for `reid match`."""
    from reid_app.pipeline.joining.matching import match_around  # SciPy is slow to load

    with database.reading() as connection:
        site = site_in_force(connection, from_file)
        sighting = load_sighting(connection, sighting_id)
    time = sighting.time.timestamp()
    alert_on_plates(database, time, time)
    if site is None or sighting.camera not in site.cameras:
        return False
    match_around(site, database, time)
    return True
