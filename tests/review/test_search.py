from dataclasses import replace

import pytest
from sqlalchemy import delete

from reid_app.review import search as searching
from reid_app.review.journeys import load_journey
from reid_app.review.search import Query, search, similar
from reid_app.review.seen import load_seen
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.sightings import appearances
from tests.ui.road import START, fill_road

SEARCHES = (
    (Query(), [10, 9, 8, 7, 6, 5, 4, 3, 2, 1]),
    (Query("abc-1d23"), [2, 1]),
    (Query("A8C"), [2, 1]),
    (Query("QOS8"), [6, 9]),  # the very characters first, though the other is newer
    (Query("2?19"), [4, 3]),
    (Query("\N{FULLWIDTH LATIN CAPITAL LETTER B}RA"), [4, 3]),
    (Query("%"), []),
    (Query("[A-Z]*'"), [4, 3]),  # only A and Z are left, and Z looks like 2
    (Query("BRA", cameras=["rear"]), [4]),
    (Query(classes=["bus", "truck"], colours=["white"]), [10, 9]),
    (Query(start=as_datetime(START + 10), end=as_datetime(START + 28)), [5, 4, 3]),
)


@pytest.fixture
def connection(database):
    fill_road(database)
    with database.writing() as connection:
        yield connection


@pytest.mark.parametrize("walked", [0, 3, 1000])
def test_searches_and_their_pages_do_not_depend_on_the_route(connection, monkeypatch, walked):
    monkeypatch.setattr(searching, "_WALKED", walked)
    for query, ids in SEARCHES:
        assert search(connection, query, 20) == ids, query
        assert [one for page in range(10) for one in search(connection, query, 1, page)] == ids


def test_the_most_similar_is_the_same_vehicle(connection):
    assert [similar(connection, one, Query(), 3)[0] for one in (1, 4, 9)] == [2, 3, 10]
    assert set(similar(connection, 1, replace(Query(), cameras=["front"]), 9)) == {3, 5, 7, 9}
    connection.execute(delete(appearances).where(appearances.c.sighting_id == 1))
    assert similar(connection, 1, Query(), 3) == []


def test_erased_sightings_are_left_out(connection):
    assert [seen.id for seen in load_seen(connection, [4, 99, 1])] == [4, 1]


def test_a_journey_is_the_same_from_either_end_and_leaves_out_doubtful_matches(connection):
    for end in (1, 2):
        journey = load_journey(connection, end)
        assert ([stop.id for stop in journey.stops], list(journey.arrivals)) == ([1, 2], [2])
    assert len(load_journey(connection, 4).stops) == 1
    assert load_journey(connection, 99) is None
