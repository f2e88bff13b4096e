"""People's decisions, when overlapping views cut a track differently."""

from sqlalchemy import select

from benchmarks.overlap import store
from reid_app.pipeline.joining.overlap import associate_views
from reid_app.review.decisions import correct_colour, link_by_hand, reject, undo
from reid_app.storage.tables.matches import decisions, matches
from tests.overlap.scenes import seen, switched, walk, yard
from tests.pipeline.joining.test_overlap import stored

EAST, WEST = walk((2, 3), (0.5, 0)), walk((7, 4.2), (-0.5, 0))


def test_decisions_about_a_piece_pass_to_the_one_that_replaces_it(database):
    def decided():
        with database.reading() as connection:
            rows = connection.execute(select(*matches.c["from_id", "to_id", "status"])).all()
        by_pair = {frozenset(ends): status for *ends, status in rows}
        assert len(by_pair) == len(rows)
        return by_pair

    tracks = [
        seen("a", "one", switched(EAST, WEST, 6)),
        seen("a", "other", switched(WEST, EAST, 6)),
    ]
    tracks += [seen(camera, *way) for camera in "bc" for way in (("east", EAST), ("west", WEST))]
    store(database, yard(), tracks)
    associate_views(yard(), database)
    ids = {key: row.id for key, row in stored(database).items()}
    whole, piece = ids["a", "one"], ids["a", "one~61"]
    west, east = ids["b", "west"], ids["c", "east"]
    reject(database, whole, west, "ana")  # overruled below, once the two pieces are one
    linked = link_by_hand(database, piece, west, "ana")
    reject(database, piece, east, "ana")
    correct_colour(database, piece, "green", "ana")

    associate_views(yard(method="off"), database)
    assert ("a", "one~61") not in stored(database)
    assert decided() == {
        frozenset((whole, west)): "confirmed",
        frozenset((whole, east)): "rejected",
    }
    one, partner = stored(database)["a", "one"], stored(database)["b", "west"]
    assert (one.colour, one.identity) == ("green", partner.identity or "none")
    with database.reading() as connection:
        assert len(connection.execute(select(decisions)).all()) == 4
    undo(database, linked, "ana")
    assert decided()[frozenset((whole, west))] == "rejected"
