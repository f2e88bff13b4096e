"""Keeps each link's learning: reads it back while it is fresh, and learns again when not."""

import logging
from dataclasses import dataclass
from math import inf
from typing import Any, Self
from zoneinfo import ZoneInfo

from sqlalchemy import Connection

from reid_app.config.links import Link, named_links
from reid_app.config.site import Site
from reid_app.matching.advice import embedder_warnings, sentences
from reid_app.matching.clocks import ClockPeriod
from reid_app.matching.columns import SightingColumns
from reid_app.matching.learning import ENOUGH_PAIRS, learn
from reid_app.matching.model import LinkModel
from reid_app.matching.retiming import retimed
from reid_app.matching.summary import summarise
from reid_app.pipeline.joining.link_checks import LinkCheck, check_link
from reid_app.pipeline.joining.traffic import (
    decisions_on,
    load_displaced_arrivals,
    load_sighting_columns,
    traffic_of,
)
from reid_app.storage.columns import count_since, time_of_nth_last
from reid_app.storage.database import Database
from reid_app.storage.links import load_learning, save_learning
from reid_app.storage.matches import load_decided_pairs

log = logging.getLogger(__name__)

_DEPARTURES = 3000  # a link learns from its latest
_STALE_GROWTH = 0.2  # a live run learns again once the sightings have grown by this share


@dataclass(frozen=True)
class FittedLink:
    model: LinkModel
    summary: dict[str, Any]
    # The sightings that it was learned from:
    count: int
    first_time: float
    last_time: float

    clock_offset_seconds: float  # the site file's, of the second camera against the first
    clock_periods: tuple[ClockPeriod, ...]

    @classmethod
    def load(cls, connection: Connection, site: Site, name: str) -> Self | None:
        """None too if a clock was corrected since, which moves every travel time."""
        learned, summary = load_learning(connection, name)
        model = LinkModel.restored(learned.get("model")) if learned and "count" in learned else None
        offset = _clock_offset(site, named_links(site.links)[name])
        if model is None or learned.get("clock_offset_seconds", 0) != offset:
            return None
        periods = tuple(map(ClockPeriod.model_validate, learned.get("clock_periods", ())))
        sample = learned["count"], learned["first_time"], learned["last_time"]
        return cls(model, summary, *sample, offset, periods)

    def allows_clones(self, link: Link) -> bool:
        """Not while the plates say that it is `min_seconds` or a clock that is wrong."""
        advice = self.summary["advice"]
        return not advice or (
            advice["kind"] == "window" and advice["min_seconds"] >= link.min_seconds
        )

    def save(self, connection: Connection, name: str) -> None:
        learned = {
            "count": self.count,
            "first_time": self.first_time,
            "last_time": self.last_time,
            "clock_offset_seconds": self.clock_offset_seconds,
            "clock_periods": [period.model_dump() for period in self.clock_periods],
            "model": self.model.model_dump(mode="json"),
        }
        save_learning(connection, name, learned, self.summary)


def fitted_link_for(
    site: Site, database: Database, name: str, link: Link, *, live: bool
) -> FittedLink:
    with database.reading() as connection:
        former = FittedLink.load(connection, site, name)
        if live and former and not _is_stale(connection, link, former):
            return former
        cameras = link.from_camera, link.to_camera
        last_time = max(0, *(time_of_nth_last(connection, camera, 0) for camera in cameras))
        start = time_of_nth_last(connection, link.from_camera, _DEPARTURES)
        first = load_sighting_columns(connection, site, link.from_camera, start, inf)
        # If the first camera has stopped, what the second saw since can teach nothing.
        end = first.times[-1] + link.max_seconds + 1 if len(first) else 0
        second = load_sighting_columns(
            connection, site, link.to_camera, start + link.min_seconds, end
        )
        decisions = decisions_on(link, load_decided_pairs(connection, start, inf))
        check = check_link(connection, site, link, first, second)
        periods = check.clock_periods
        displaced = load_displaced_arrivals(connection, site, link, first.times, periods)
    warnings = _warnings(site, link, check, first, second)
    if warnings and not (live and former and _is_known(former, check)):
        log.warning("%s: %s", name, " ".join(warnings))
    arrivals = SightingColumns.joined([second, *displaced])
    traffic = retimed(traffic_of(site, link, first, arrivals), periods)
    model, known = learn(traffic, decisions)
    if former and not check.advice and _knows_more(former.model, model):
        model, summary = former.model, former.summary
    else:
        summary = summarise(traffic, model, known) | ({"travel_seconds": None} if periods else {})
    summary = {**summary, "advice": check.advice, "warnings": warnings}
    sample = len(first) + len(second), max(start, 0), last_time
    fitted = FittedLink(model, summary, *sample, _clock_offset(site, link), periods)
    with database.writing() as connection:
        fitted.save(connection, name)
    return fitted


def _warnings(
    site: Site, link: Link, check: LinkCheck, first: SightingColumns, second: SightingColumns
) -> list[str]:
    advised = sentences(link, check.advice, ZoneInfo(site.timezone)) if check.advice else []
    return advised + embedder_warnings(first, second)


def _is_known(former: FittedLink, check: LinkCheck) -> bool:
    """A live run warns of each kind of fault once."""
    kinds = [advice and advice["kind"] for advice in (former.summary["advice"], check.advice)]
    return kinds[0] == kinds[1] and bool(kinds[0] or former.summary.get("warnings"))


def _clock_offset(site: Site, link: Link) -> float:
    first, second = site.cameras[link.from_camera], site.cameras[link.to_camera]
    return second.clock_offset_seconds - first.clock_offset_seconds


def _is_stale(connection: Connection, link: Link, fitted: FittedLink) -> bool:
    added = count_since(connection, (link.from_camera, link.to_camera), fitted.last_time)
    return added > _STALE_GROWTH * fitted.count


def _knows_more(former: LinkModel, new: LinkModel) -> bool:
    """As after a purge, when the sightings that taught it are gone."""
    comparable = {each.embedder for each in former.appearance} >= {
        each.embedder for each in new.appearance
    }
    return comparable and new.pairs < ENOUGH_PAIRS <= former.pairs / 2
