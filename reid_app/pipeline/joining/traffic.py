"""Loads a link's traffic, and what people decided about it, in the matcher's terms."""

from collections.abc import Mapping, Sequence

import numpy as np
from sqlalchemy import Connection

from reid_app.config.links import Link
from reid_app.config.site import Site
from reid_app.matching.columns import Decisions, IdPair, SightingColumns
from reid_app.matching.gate import LinkTraffic, gate
from reid_app.records import Plate
from reid_app.storage.columns import load_columns

_UNLIKELY_PLATE_CONFIDENCE = 0.1


def load_sighting_columns(
    connection: Connection, site: Site, camera: str, start: float, end: float
) -> SightingColumns:
    passages = SightingColumns(**load_columns(connection, camera, start, end))
    passages.plates[passages.are("person")] = None
    if site.plates.region == "br" and site.cameras[camera].view == "front":
        # Brazilian motorcycles have no front plate: such a read may confirm, but never veto.
        for row in np.flatnonzero(passages.are("motorcycle")):
            plate = passages.plates[row]
            if plate is not None and plate.confidence != 1:  # 1 is a person's correction
                passages.plates[row] = Plate(plate.text, _UNLIKELY_PLATE_CONFIDENCE)
    return passages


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
