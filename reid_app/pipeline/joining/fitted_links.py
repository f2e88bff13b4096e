"""Keeps each link's learning: reads it back while it is fresh, and learns again when not."""

import logging
from dataclasses import dataclass
from math import inf
from typing import Any, Self

from sqlalchemy import Connection

from reid_app.config.links import Link
from reid_app.config.site import Site
from reid_app.matching.advice import advise, advise_on_gate, wording
from reid_app.matching.columns import evenly
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.learning import ENOUGH_PAIRS, learn
from reid_app.matching.model import LinkModel
from reid_app.matching.summary import summarise
from reid_app.pipeline.joining.traffic import (
    decisions_on,
    load_sighting_columns,
    reverse_of,
    traffic_of,
)
from reid_app.storage.columns import count_since, plate_gaps, time_of_nth_last
from reid_app.storage.database import Database
from reid_app.storage.links import load_learning, save_learning
from reid_app.storage.matches import load_decided_pairs

log = logging.getLogger(__name__)

_DEPARTURES = 3000  # a link learns from its latest
_STALE_GROWTH = 0.2  # a live run learns again once the sightings have grown by this share
_ADVICE_PLATES = 500


@dataclass(frozen=True)
class FittedLink:
    model: LinkModel
    summary: dict[str, Any]
    # The sightings that it was learned from:
    count: int
    first_time: float
    last_time: float

    @classmethod
    def load(cls, connection: Connection, name: str) -> Self | None:
        learned, summary = load_learning(connection, name)
        model = LinkModel.restored(learned.get("model")) if learned and "count" in learned else None
        if model is None:
            return None
        return cls(model, summary, learned["count"], learned["first_time"], learned["last_time"])

    def allows_clones(self, link: Link) -> bool:
        """Not while the plates say that it is `min_seconds` or a clock that is wrong."""
        advice = self.summary["advice"]
        return not advice or (
            advice["kind"] == "window" and advice["min_seconds"] >= link.min_seconds
        )

    def save(self, connection: Connection, name: str) -> None:
        learned = {"count": self.count, "first_time": self.first_time, "last_time": self.last_time}
        learned_model = {"model": self.model.model_dump(mode="json")}
        save_learning(connection, name, learned | learned_model, self.summary)


def fitted_link_for(
    site: Site, database: Database, name: str, link: Link, *, live: bool
) -> FittedLink:
    with database.reading() as connection:
        former = FittedLink.load(connection, name)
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
        traffic = traffic_of(site, link, first, second)
        advice = advise_on_gate(link, first, second) or _advice_from_plates(
            connection, site, traffic
        )
    if advice and not (live and former and former.summary["advice"]):
        log.warning("%s: %s", name, wording(link, advice))
    model, known = learn(traffic, decisions)
    if former and not advice and _knows_more(former.model, model):
        model, summary = former.model, former.summary
    else:
        summary = summarise(traffic, model, known)
    count, first_time = len(first) + len(second), max(start, 0)
    fitted = FittedLink(model, {**summary, "advice": advice}, count, first_time, last_time)
    with database.writing() as connection:
        fitted.save(connection, name)
    return fitted


def _is_stale(connection: Connection, link: Link, fitted: FittedLink) -> bool:
    added = count_since(connection, (link.from_camera, link.to_camera), fitted.last_time)
    return added > _STALE_GROWTH * fitted.count


def _knows_more(former: LinkModel, new: LinkModel) -> bool:
    """As after a purge, when the sightings that taught it are gone."""
    comparable = {each.embedder for each in former.appearance} >= {
        each.embedder for each in new.appearance
    }
    return comparable and new.pairs < ENOUGH_PAIRS <= former.pairs / 2


def _advice_from_plates(
    connection: Connection, site: Site, traffic: LinkTraffic
) -> dict[str, Any] | None:
    link = traffic.link
    if link.from_camera == link.to_camera:
        return None
    read = traffic.departures[traffic.reads[0].present]
    read = read[evenly(len(read), _ADVICE_PLATES)]
    reads = [(plate.text, time) for plate, time in zip(read.plates, read.times, strict=True)]
    return advise(link, plate_gaps(connection, reads, link.to_camera), reverse_of(site, link))
