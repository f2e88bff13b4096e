"""Loads a link's traffic, and what people decided about it, in the matcher's terms."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from sqlalchemy import Connection

from reid_app.config.links import Link
from reid_app.config.site import Site
from reid_app.matching.clocks import ClockPeriod
from reid_app.matching.columns import Decisions, IdPair, SightingColumns
from reid_app.matching.gate import LinkTraffic, gate
from reid_app.matching.plate_bearers import with_credible_plates
from reid_app.records import Floats
from reid_app.storage.columns import load_columns
from reid_app.storage.views import load_views


def load_sighting_columns(
    connection: Connection, site: Site, camera: str, start: float, end: float
) -> SightingColumns:
    sightings = SightingColumns(**load_columns(connection, camera, start, end))
    people = np.flatnonzero(sightings.are("person"))
    views = load_views(connection, sightings.ids[people].tolist())
    for row in people:
        if appearance := sightings.appearances[row]:
            sightings.appearances[row] = replace(appearance, views=views.get(sightings.ids[row]))
    return with_credible_plates(sightings, site.plates.region, site.cameras[camera].view)


def load_displaced_arrivals(
    connection: Connection, site: Site, link: Link, times: Floats, periods: Sequence[ClockPeriod]
) -> list[SightingColumns]:
    """For departures at these times, the arrivals that a wrong clock has put at other times."""
    expected = (p.on_second_clock(times[p.holds(times)]) for p in periods if not p.trusted)
    return [
        load_sighting_columns(
            connection,
            site,
            link.to_camera,
            at[0] + link.min_seconds,
            at[-1] + link.max_seconds + 1,
        )
        for at in expected
        if len(at)
    ]


def traffic_of(
    site: Site, link: Link, first: SightingColumns, second: SightingColumns
) -> LinkTraffic:
    return gate(link, first, second, two_way=reverse_of(site, link) is not None)


def reverse_of(site: Site, link: Link) -> Link | None:
    back = link.to_camera, link.from_camera
    return next((each for each in site.links if (each.from_camera, each.to_camera) == back), None)


def decisions_on(link: Link, decided: Mapping[tuple[str, str, str], Sequence[IdPair]]) -> Decisions:
    ends = link.from_camera, link.to_camera
    return Decisions(decided.get((*ends, "confirmed"), ()), decided.get((*ends, "rejected"), ()))
