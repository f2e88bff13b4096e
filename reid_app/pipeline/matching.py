"""Matches a site from its database: learn each link, then pair its traffic a span at a time."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import inf
from typing import Any

import numpy as np
from sqlalchemy import Connection

from reid_app.config.links import Link, named_links, speed_kmh
from reid_app.config.site import Site
from reid_app.matching.advice import advise, wording
from reid_app.matching.journeys import RoadMap, keep_possible
from reid_app.matching.learning import learn
from reid_app.matching.link import match_link
from reid_app.matching.model import LinkModel
from reid_app.matching.passages import Match, Passages, Verdicts, evenly
from reid_app.matching.road import Road, gate
from reid_app.matching.summary import summarise
from reid_app.storage import columns, links
from reid_app.storage.database import Database
from reid_app.storage.matches import last_decision_id, load_verdicts, lock_matches, replace_matches
from reid_app.storage.site import save_site
from reid_app.storage.tables.base import as_datetime

log = logging.getLogger(__name__)

_SPAN_SIGHTINGS = 40_000  # matched and stored at once, which bounds memory and the write lock
_CONTEXT_SECONDS = 180  # read around a span, for the plate matches that set the pace
_LESSON_DEPARTURES = 3000  # a link learns from its latest
_RELEARN_GROWTH = 0.2  # in a live run, once this share of a lesson's sightings is new
_ADVICE_PLATES = 500
_UNLIKELY_PLATE_CONFIDENCE = 0.3
_Decided = Mapping[tuple[str, str, str], list[tuple[int, int]]]


@dataclass(frozen=True)
class _Lesson:
    """A link, ready to match."""

    link: Link
    model: LinkModel
    window_is_sound: bool
    settled_time: float  # later departures may still meet a rival


def match_site(
    site: Site,
    database: Database,
    *,
    since: float | None = None,
    settled_until: Mapping[str, float] | None = None,
) -> None:
    """Match every link, and store the matches, the identities and what was learned.

    A live run passes `since`, the earliest time of a sighting that is new, and `settled_until`,
    the time up to which each live camera has reported everything.
    """
    with database.writing() as connection:
        lock_matches(connection)
        save_site(connection, site)
        links.save_links(connection, site)
        settled_before = links.load_settled_times(connection)
    start = -inf if since is None else since - _reach_seconds(site)
    lessons = {}
    for name, link in named_links(site.links).items():
        model, summary = _learning(site, database, name, link, live=since is not None)
        settled_time = _settled_time(link, settled_until or {})
        lessons[name] = _Lesson(link, model, not summary["advice"], settled_time)
        if settled_time > settled_before.get(name, inf):  # what waited can now be decided
            start = min(start, settled_before[name])
    while start < inf:
        with database.reading() as connection:
            end = columns.end_of_span(connection, start, _SPAN_SIGHTINGS)
        _match_span(site, database, lessons, start, end, settled_until or {})
        start = end
    with database.writing() as connection:
        for name, lesson in lessons.items():
            time = lesson.settled_time
            links.save_settled_time(connection, name, max(time, 0) if time < inf else None)


def _match_span(
    site: Site,
    database: Database,
    lessons: Mapping[str, _Lesson],
    start: float,
    end: float,
    settled_until: Mapping[str, float],
) -> None:
    reach = _reach_seconds(site)
    around = start - reach - _CONTEXT_SECONDS, end + reach + _CONTEXT_SECONDS
    cameras = {name for link in site.links for name in (link.from_camera, link.to_camera)}
    with database.reading() as connection:
        seen_decision_id = last_decision_id(connection)
        decided = load_verdicts(connection, *around)
        passages = {camera: _passages(connection, site, camera, *around) for camera in cameras}
    names, found = [], []
    for name, lesson in lessons.items():
        link = lesson.link
        road = _road(site, link, passages[link.from_camera], passages[link.to_camera])
        verdicts = _verdicts(decided, link)
        matches = match_link(road, lesson.model, verdicts, window_is_sound=lesson.window_is_sound)
        found += matches
        names += [name] * len(matches)
    confirmed = [pair for key, pairs in decided.items() if key[2] == "confirmed" for pair in pairs]
    found = keep_possible(found, confirmed, passages, RoadMap(site.links))
    rows = [
        _row(name, lessons[name].link, match)
        for name, match in zip(names, found, strict=True)
        if start <= match.time < end and _is_due(match, lessons[name])
    ]
    with database.writing() as connection:
        replace_matches(
            connection,
            rows,
            links=lessons,
            span=(start, end),
            reach_seconds=reach,
            seen_decision_id=seen_decision_id,
        )


def _learning(
    site: Site, database: Database, name: str, link: Link, *, live: bool
) -> tuple[LinkModel, dict[str, Any]]:
    """The link's model and its summary: those stored while they are fresh, else new ones."""
    with database.reading() as connection:
        stored, former = links.load_learning(connection, name)
        kept = LinkModel.restored(stored.get("model")) if stored else None
        if live and kept and not _is_stale(connection, link, stored):
            return kept, former
        newest_id = columns.newest_id(connection)
        start = columns.time_of_nth_last(connection, link.from_camera, _LESSON_DEPARTURES)
        first = _passages(connection, site, link.from_camera, start, inf)
        end = first.times[-1] + link.max_seconds + 1 if len(first) else inf
        second = _passages(connection, site, link.to_camera, start + link.min_seconds, end)
        verdicts = _verdicts(load_verdicts(connection, start, inf), link)
        road = _road(site, link, first, second)
        advice = _advice(connection, site, road)
    model, known = learn(road, verdicts)
    summary = {**summarise(road, model, known), "advice": advice}
    if advice and not (live and former and former["advice"]):
        log.warning("%s: %s", name, wording(link, advice))
    learned = {"model": model.model_dump(mode="json"), "newest_id": newest_id}
    with database.writing() as connection:
        links.save_learning(
            connection, name, {**learned, "sightings": len(first) + len(second)}, summary
        )
    return model, summary


def _is_stale(connection: Connection, link: Link, stored: Mapping[str, Any]) -> bool:
    added = columns.count_added(connection, (link.from_camera, link.to_camera), stored["newest_id"])
    return bool(added > _RELEARN_GROWTH * stored["sightings"])


def _advice(connection: Connection, site: Site, road: Road) -> dict[str, Any] | None:
    link = road.link
    if link.from_camera == link.to_camera:
        return None
    read = road.departures[road.reads[0].present]
    read = read[evenly(len(read), _ADVICE_PLATES)]
    reads = [(plate.text, time) for plate, time in zip(read.plates, read.times, strict=True)]
    return advise(link, columns.plate_gaps(connection, reads, link.to_camera), _reverse(site, link))


def _passages(
    connection: Connection, site: Site, camera: str, start: float, end: float
) -> Passages:
    passages = Passages(**columns.load_columns(connection, camera, start, end))
    passages.plates[passages.are("person")] = None
    if site.plates.region == "br" and site.cameras[camera].view == "front":
        # Brazilian motorcycles have no front plate: such a read may confirm, but never veto.
        for row in np.flatnonzero(passages.are("motorcycle")):
            if plate := passages.plates[row]:
                passages.plates[row] = replace(plate, confidence=_UNLIKELY_PLATE_CONFIDENCE)
    return passages


def _road(site: Site, link: Link, first: Passages, second: Passages) -> Road:
    return gate(link, first, second, two_way=_reverse(site, link) is not None)


def _reverse(site: Site, link: Link) -> Link | None:
    back = (link.to_camera, link.from_camera)
    return next(
        (other for other in site.links if (other.from_camera, other.to_camera) == back), None
    )


def _verdicts(decided: _Decided, link: Link) -> Verdicts:
    ends = link.from_camera, link.to_camera
    return Verdicts(decided.get((*ends, "confirmed"), ()), decided.get((*ends, "rejected"), ()))


def _reach_seconds(site: Site) -> float:
    """How far apart in time two departures can be and still want the same arrival."""
    return max((max(k.max_seconds, 0) + abs(k.min_seconds) + 1 for k in site.links), default=0.0)


def _settled_time(link: Link, settled_until: Mapping[str, float]) -> float:
    """Up to when a departure has met all its candidates, and they all of theirs."""
    return min(
        settled_until.get(link.to_camera, inf) - link.max_seconds,
        settled_until.get(link.from_camera, inf) - (link.max_seconds - link.min_seconds),
    )


def _is_due(match: Match, lesson: _Lesson) -> bool:
    sure_plate = match.method == "plate" and match.status == "accepted"
    return sure_plate or match.time <= lesson.settled_time


def _row(name: str, link: Link, match: Match) -> dict[str, Any]:
    return {
        **{field: getattr(match, field) for field in match.__slots__},
        "link": name,
        "time": as_datetime(match.time),
        "speed_kmh": speed_kmh(link.distance_m, match.travel_seconds),
    }
