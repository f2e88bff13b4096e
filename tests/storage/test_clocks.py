from datetime import UTC, datetime

import pytest

import reid_app
from reid_app.config.site import Site
from reid_app.pipeline.joining.site import join_sightings
from reid_app.records import Plate, Sighting
from reid_app.review import decisions
from reid_app.storage.sightings import add_sightings
from reid_app.storage.site import save_site

NOON = datetime(2026, 3, 2, 12, tzinfo=UTC).timestamp()
LINK = {"from": "up", "to": "down", "min_seconds": 30, "max_seconds": 200, "distance_m": 860}


def site(offset):
    cameras = {"up": {}, "down": {"clock_offset_seconds": offset}}
    return Site.model_validate({"cameras": cameras, "links": [LINK]})


def add_trip(database, plate, departure):
    """It takes 86 s, and the second camera's clock is 7 minutes fast."""
    times = {"up": NOON + departure, "down": NOON + departure + 86 + 420}
    seen = [Sighting(c, plate, t, t - 1, t + 1, plate=Plate(plate)) for c, t in times.items()]
    with database.writing() as connection:
        return add_sightings(connection, seen)


@pytest.fixture
def road(database):
    with database.writing() as connection:
        save_site(connection, site(0))
    add_trip(database, "ABC1D23", 0.125)
    return reid_app.Results(database.location)


def test_an_offset_moves_what_is_stored_once_and_what_comes_later(database, road):
    for _ in range(2):
        join_sightings(site(-420), database)
    assert (add_trip(database, "ABC1D23", 0.125), add_trip(database, "RIO2A18", 900)) == (0, 2)
    join_sightings(site(-420), database)
    assert [match["travel_seconds"] for match in road.matches()] == [86, 86]


@pytest.mark.parametrize("offset", [0.001, -419.9996, 86400 * 365 * 26.5])
def test_taking_an_offset_away_restores_every_time(database, road, offset):
    before = list(road.sightings())
    join_sightings(site(offset), database)
    [moved] = [row for row in road.sightings() if row["camera"] == "down"]
    assert (moved["time"] - before[1]["time"]).total_seconds() == round(offset, 3)
    join_sightings(site(0), database)
    assert list(road.sightings()) == before


def test_a_decision_follows_its_sightings(database, road):
    decisions.link_by_hand(database, *(row["id"] for row in road.sightings()), "reviewer")
    join_sightings(site(-420), database)
    [match] = road.matches()
    assert (match["status"], match["travel_seconds"], match["speed_kmh"]) == ("confirmed", 86, 36)
