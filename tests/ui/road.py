"""A small road with known matches, for the dashboard and its queries."""

from datetime import UTC, datetime
from pathlib import Path

import numpy as np
from sqlalchemy import insert, select

from reid_app.config.loading import parse_site
from reid_app.records import Appearance, Plate, Sighting
from reid_app.review.pairing import facts_of
from reid_app.storage.identities import refresh_identities
from reid_app.storage.last_match import newest_sighting_id, note_match
from reid_app.storage.links import save_links
from reid_app.storage.sightings import add_sightings
from reid_app.storage.site import save_site
from reid_app.storage.tables.matches import decisions, matches
from reid_app.storage.tables.sightings import sightings
from reid_app.vision.images import encode_jpeg

START = datetime(2026, 3, 2, 11, tzinfo=UTC).timestamp()  # 08:00 in São Paulo
MARKUP = "<img src=x>![a](/x.png) **b** :red[c]"
# Ids count from 1: a vehicle's first sighting is odd, and its second the next.
VEHICLES = (
    ("ABC1D23", "ABC1D23", "car", "white", "accepted"),
    ("BRA2E19", "BRA2F19", "car", "red", "review"),
    (None, "QOS8B05", "truck", "blue", "review"),
    (None, None, "car", "black", "review"),
    ("00S8805", None, "bus", "white", None),
)


def fill_road(database, cameras=("front", "rear")):
    link = {"from": cameras[0], "to": cameras[1], "min_seconds": 2, "max_seconds": 30}
    content = {
        "timezone": "America/Sao_Paulo",
        "plates": {"region": "br"},
        "cameras": {name: {} for name in cameras},
        "links": [{**link, "distance_m": 100}],
    }
    site = parse_site(content, folder=Path(), origin="road")
    with database.writing() as connection:
        save_site(connection, site)
        save_links(connection, site)
        for number, (*plates, kind, colour, status) in enumerate(VEHICLES):
            for end, camera in enumerate(cameras):
                seen = _sighting(camera, number, 10 * number + 8 * end, plates[end], kind, colour)
                add_sightings(connection, [seen])
            if status:
                _match(connection, 2 * number + 1, status, all(plates))
        refresh_identities(connection, connection.scalars(select(sightings.c.id)).all())
        note_match(connection, site, newest_sighting_id(connection))


def statuses(database):
    with database.reading() as connection:
        rows = connection.execute(select(matches.c["from_id", "to_id", "status"]))
        return {(from_id, to_id): status for from_id, to_id, status in rows}


def logged(database):
    with database.reading() as connection:
        query = select(decisions.c["reviewer", "action", "from_id"]).order_by(decisions.c.id)
        return list(map(tuple, connection.execute(query)))


def _sighting(camera, number, seconds, plate, kind, colour):
    random, time = np.random.default_rng(number), START + seconds
    features = random.normal(size=32) + np.random.default_rng(seconds).normal(0, 0.3, 32)
    vector = np.concatenate([[20 * number, 0, 0, 5, 0], features / np.linalg.norm(features)])
    jpeg = encode_jpeg(np.full((60, 80, 3), random.integers(256, size=3), np.uint8), 80)
    return Sighting(
        *(camera, str(number), time, time - 1, time + 1, kind),
        plate=plate and Plate(plate, 0.9),
        appearance=Appearance("test", vector, colour),
        picture=jpeg,
        plate_picture=plate and jpeg,
    )


def _match(connection, from_id, status, by_plate):
    row = {
        **facts_of(connection, (from_id, from_id + 1)),
        "method": "plate" if by_plate else "appearance",
        "probability": 0.99 if status == "accepted" else 0.5,
        "status": status,
        "evidence": {"version": 1, "weights": {"time": 0.5, "colour": 1.2, "look": -0.4}},
        "candidates": [{"from_id": 3, "to_id": 6, "probability": 0.2}] if from_id == 3 else None,
    }
    connection.execute(insert(matches), row)
