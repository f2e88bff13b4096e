"""Matches a site from its database: learn each link, then pair its traffic a span at a time."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf
from typing import Any

from reid_app.config.links import Link, named_links, speed_kmh
from reid_app.config.site import Site
from reid_app.matching.columns import Decisions, Match, SightingColumns
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.journeys import RoadMap, keep_possible
from reid_app.matching.learning import adapted, with_new_embedders
from reid_app.matching.link import match_link
from reid_app.pipeline.joining.fitted_links import FittedLink, fitted_link_for
from reid_app.pipeline.joining.traffic import (
    decisions_on,
    load_displaced_arrivals,
    load_sighting_columns,
    traffic_of,
)
from reid_app.review.decisions import realign
from reid_app.storage.columns import end_of_span
from reid_app.storage.database import Database
from reid_app.storage.last_match import newest_sighting_id, note_match
from reid_app.storage.links import load_settled_times, save_links, save_settled_time
from reid_app.storage.matches import (
    last_decision_id,
    load_decided_pairs,
    lock_matches,
    replace_matches,
)
from reid_app.storage.site import save_site
from reid_app.storage.tables.base import as_datetime

_SPAN_SIGHTINGS = 20_000  # matched and stored at once, which bounds memory and the write lock
_CONTEXT_SECONDS = 180  # read around a span, for rivals and for the plates that set the pace


@dataclass(frozen=True)
class _Job:
    """A link, ready to match."""

    name: str
    link: Link
    fitted: FittedLink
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
    the time up to which each live camera has reported everything. Matches that had to wait for
    that are taken up by a later call, whatever its `since`.
    """
    with database.writing() as connection:
        lock_matches(connection)
        save_site(connection, site)
        save_links(connection, site)
        if since is None:
            realign(connection)
        waiting = load_settled_times(connection)
        newest_id = newest_sighting_id(connection)
    jobs = [
        _Job(
            name,
            link,
            fitted_link_for(site, database, name, link, live=since is not None),
            _settled_time(link, settled_until or {}),
        )
        for name, link in named_links(site.links).items()
    ]
    earliest = -inf if since is None else since - _reach_seconds(site)
    resumed = [waiting[job.name] for job in jobs if job.settled_time > waiting.get(job.name, inf)]
    start = min([earliest, *resumed])
    while start < inf:
        with database.reading() as connection:
            end = end_of_span(connection, start, _SPAN_SIGHTINGS)
        _match_span(site, database, jobs, start, end)
        start = end
    with database.writing() as connection:
        for job in jobs:
            # A camera that has not reported yet holds back what this run has seen, and no more.
            time = waiting.get(job.name, earliest) if job.settled_time == -inf else job.settled_time
            save_settled_time(connection, job.name, max(time, 0) if time < inf else None)
        note_match(connection, site, newest_id)


def match_around(site: Site, database: Database, time: float) -> None:
    """Match again whatever a change to a sighting at this time can affect, without refitting."""
    with database.writing() as connection:
        lock_matches(connection)
        save_links(connection, site)
        settled = load_settled_times(connection)
        stored = {name: FittedLink.load(connection, site, name) for name in named_links(site.links)}
    jobs = [
        _Job(
            name,
            link,
            stored[name] or fitted_link_for(site, database, name, link, live=False),
            settled.get(name, inf),
        )
        for name, link in named_links(site.links).items()
    ]
    reach = _reach_seconds(site)
    _match_span(site, database, jobs, time - reach, time + reach)


def _match_span(site: Site, database: Database, jobs: list[_Job], start: float, end: float) -> None:
    reach = _reach_seconds(site)
    around = start - reach - _CONTEXT_SECONDS, end + reach + _CONTEXT_SECONDS
    cameras = {name for link in site.links for name in (link.from_camera, link.to_camera)}
    with database.reading() as connection:
        seen_decision_id = last_decision_id(connection)
        decided = load_decided_pairs(connection, *around)
        sightings = {
            name: load_sighting_columns(connection, site, name, *around) for name in cameras
        }
        displaced = [
            load_displaced_arrivals(
                connection,
                site,
                job.link,
                sightings[job.link.from_camera].times,
                job.fitted.clock_periods,
            )
            for job in jobs
        ]
    owners, found = [], []
    for job, more in zip(jobs, displaced, strict=True):
        link = job.link
        arrivals = SightingColumns.joined([sightings[link.to_camera], *more])
        traffic = traffic_of(site, link, sightings[link.from_camera], arrivals)
        matches = _match_traffic(traffic, job.fitted, decisions_on(link, decided))
        found += matches
        owners += [job] * len(matches)
    confirmed = [pair for key, pairs in decided.items() if key[2] == "confirmed" for pair in pairs]
    found = keep_possible(found, confirmed, sightings, RoadMap(site.links))
    rows = [
        _row(job, match)
        for job, match in zip(owners, found, strict=True)
        if start <= match.time < end and _is_due(job, match)
    ]
    with database.writing() as connection:
        replace_matches(
            connection,
            rows,
            links={job.name for job in jobs},
            span=(start, end),
            reach_seconds=reach,
            seen_decision_id=seen_decision_id,
        )


def _match_traffic(traffic: LinkTraffic, fitted: FittedLink, decisions: Decisions) -> list[Match]:
    model = fitted.model
    if (traffic.departures.times < fitted.first_time).sum() > len(traffic.departures) / 2:
        model = adapted(model, traffic, decisions)
    model, clones = (
        with_new_embedders(model, traffic, decisions),
        fitted.allows_clones(traffic.link),
    )
    return match_link(traffic, model, decisions, fitted.clock_periods, flag_too_fast=clones)


def _reach_seconds(site: Site) -> float:
    """How far apart in time two sightings can be and still share a match or a partner."""
    reaches = (max(link.max_seconds, 0) - min(link.min_seconds, 0) + 1 for link in site.links)
    return max(reaches, default=0.0)


def _settled_time(link: Link, settled_until: Mapping[str, float]) -> float:
    """Up to when a departure has met all its candidates, and they all of theirs."""
    return min(
        settled_until.get(link.to_camera, inf) - link.max_seconds,
        settled_until.get(link.from_camera, inf) - (link.max_seconds - link.min_seconds),
    )


def _is_due(job: _Job, match: Match) -> bool:
    sure_plate = match.method == "plate" and match.status == "accepted"
    return sure_plate or match.time <= job.settled_time


def _row(job: _Job, match: Match) -> dict[str, Any]:
    speed = speed_kmh(job.link.distance_m, match.travel_seconds)
    return {
        **{field: getattr(match, field) for field in match.__slots__},
        "link": job.name,
        "time": as_datetime(match.time),
        "speed_kmh": None if match.flag == "clock" else speed,
    }
