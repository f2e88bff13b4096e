"""What every page needs to know of the study that a database holds."""

from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import Connection, func, select

from reid_app.review.monitoring import Health, load_health
from reid_app.storage.last_match import awaits_matching, last_matched_site, newest_sighting_id
from reid_app.storage.matches import last_decision_id
from reid_app.storage.site import camera_names, site_timezone
from reid_app.storage.tables.matches import links, matches


@dataclass(frozen=True)
class Study:
    zone: ZoneInfo
    cameras: list[str]
    links: dict[str, dict[str, Any]]  # each one's summary of what it learned, and its advice
    site: dict[str, Any] | None  # as it was last matched, in the form of a site file
    health: dict[str, Health]  # of the live cameras, but for those that now read a file
    awaits_matching: bool
    revision: tuple[int, ...]  # changes with each new sighting, match, decision and live camera

    @property
    def is_empty(self) -> bool:
        return self.revision[0] == 0

    @property
    def is_watched(self) -> bool:
        """Whether a live run is going on, wherever it was started."""
        return any(camera.state != "stopped" for camera in self.health.values())


def load_study(connection: Connection) -> Study:
    summaries = connection.execute(select(links.c.name, links.c.summary).order_by(links.c.name))
    site = last_matched_site(connection)
    recorded = [name for name, one in site["cameras"].items() if "source" in one] if site else []
    states = load_health(connection, datetime.now(UTC))
    health = {
        name: one for name, one in states.items() if name not in recorded or one.state != "stopped"
    }
    return Study(
        zone=site_timezone(connection),
        cameras=camera_names(connection),
        links={name: summary or {} for name, summary in summaries},
        site=site,
        health=health,
        awaits_matching=awaits_matching(connection),
        revision=(
            newest_sighting_id(connection),
            connection.scalar(select(func.max(matches.c.id))) or 0,
            last_decision_id(connection),
            len(health),
        ),
    )
