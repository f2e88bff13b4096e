"""Loads a link's traffic, and what people decided about it, in the matcher's terms."""

from collections.abc import Mapping, Sequence

import numpy as np
from sqlalchemy import Connection

from reid_app.config.links import Link
from reid_app.config.site import Site
from reid_app.matching.passages import IdPair, Passages, Verdicts
from reid_app.matching.road import Road, gate
from reid_app.records import Plate
from reid_app.storage.columns import load_columns

_UNLIKELY_PLATE_CONFIDENCE = 0.1


def load_passages(
    connection: Connection, site: Site, camera: str, start: float, end: float
) -> Passages:
    passages = Passages(**load_columns(connection, camera, start, end))
    passages.plates[passages.are("person")] = None
    if site.plates.region == "br" and site.cameras[camera].view == "front":
        # Brazilian motorcycles have no front plate: such a read may confirm, but never veto.
        for row in np.flatnonzero(passages.are("motorcycle")):
            plate = passages.plates[row]
            if plate is not None and plate.confidence != 1:  # 1 is a person's correction
                passages.plates[row] = Plate(plate.text, _UNLIKELY_PLATE_CONFIDENCE)
    return passages


def road_of(site: Site, link: Link, first: Passages, second: Passages) -> Road:
    return gate(link, first, second, two_way=reverse_of(site, link) is not None)


def reverse_of(site: Site, link: Link) -> Link | None:
    back = link.to_camera, link.from_camera
    return next((each for each in site.links if (each.from_camera, each.to_camera) == back), None)


def verdicts_on(link: Link, decided: Mapping[tuple[str, str, str], Sequence[IdPair]]) -> Verdicts:
    ends = link.from_camera, link.to_camera
    return Verdicts(decided.get((*ends, "confirmed"), ()), decided.get((*ends, "rejected"), ()))
