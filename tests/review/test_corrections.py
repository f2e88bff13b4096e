"""Corrections, and what the matcher makes of them."""

import pytest
from sqlalchemy import select

from benchmarks.matching_traffic import START
from reid_app.config.plates import PlateSettings
from reid_app.pipeline.reviewing import match_corrected
from reid_app.records import Plate, Sighting
from reid_app.review.decisions import correct_class, correct_colour, correct_plate, undo
from reid_app.review.log import load_log
from reid_app.review.typed_plates import is_usual, typed_plate
from reid_app.storage.database import Database
from reid_app.storage.sightings import replace_sighting
from reid_app.storage.tables.sightings import sightings
from tests.matching.scenes import Scene, link, look

WHO = "ana"


@pytest.fixture
def sqlite(tmp_path):
    with Database(tmp_path / "test.db") as opened:
        yield opened


def corrected(scene, correct, sighting_id, value):
    decision = correct(scene.database, sighting_id, value, WHO)
    assert match_corrected(scene.database, sighting_id)
    return decision


def outcome(scene):
    return {key: (match.method, match.status) for key, match in scene.matches().items()}


def test_a_corrected_plate_matches_at_once_and_drops_what_it_contradicts(database):
    scene = Scene(database)
    red, blue = scene.see("up", 0, "ABC1D23"), scene.see("up", 5, "XYZ9876")
    red_later, blue_later = scene.see("down", 60, "ABC1D23"), scene.see("down", 65)
    scene.match()
    before = outcome(scene)
    first = corrected(scene, correct_plate, blue_later, "xyz-9876")
    second = corrected(scene, correct_plate, red_later, "QWE 4R56")
    assert outcome(scene) == {(blue, blue_later): ("plate", "accepted")}
    assert scene.identities()[red] is None
    for decision, sighting_id in ((second, red_later), (first, blue_later)):
        undo(database, decision, WHO)
        match_corrected(database, sighting_id)
    assert outcome(scene) == before


@pytest.mark.parametrize(
    ("rule", "arrival", "is_matched"),
    [
        ({"entry_zone": "left"}, {"entry_zone": "left"}, True),
        ({"entry_zone": "left"}, {"entry_zone": "right"}, False),
        ({"to_direction": "right"}, {"heading_deg": 180}, False),
        ({"low": 100}, {}, False),
    ],
)
def test_a_corrected_plate_makes_no_match_that_the_matcher_refuses(
    sqlite, rule, arrival, is_matched
):
    scene = Scene(sqlite, link(**rule))
    pair = scene.see("up", 0, "ABC1D23"), scene.see("down", 60, "QWE4R56", **arrival)
    scene.match()
    corrected(scene, correct_plate, pair[1], "ABC1D23")
    assert (pair in scene.pairs()) == is_matched
    at_once = outcome(scene)
    scene.match()
    assert outcome(scene) == at_once


def test_a_corrected_plate_cannot_put_one_vehicle_on_two_roads(sqlite):
    scene = Scene(sqlite, link("up", "left"), link("up", "right"))
    start, left = scene.see("up", 0, "ABC1D23"), scene.see("left", 60, "ABC1D23")
    right = scene.see("right", 60, "QWE4R56")
    scene.match()
    corrected(scene, correct_plate, right, "ABC1D23")
    assert set(scene.matches()) == {(start, left), (start, right)}
    assert len(scene.pairs()) == len(scene.pairs("review")) == 1


@pytest.mark.parametrize(
    ("correct", "value", "clue"),
    [(correct_class, "motorcycle", "class"), (correct_colour, "white", "colour")],
)
def test_the_matcher_weighs_a_corrected_class_or_colour(sqlite, correct, value, clue):
    scene = Scene(sqlite)
    pair = tuple(
        scene.see(*at, "ABC1D23", appearance=look("red")) for at in (("up", 0), ("down", 60))
    )
    agreeing = scene.match()[pair].evidence["weights"][clue]
    corrected(scene, correct, pair[1], value)
    assert scene.matches()[pair].evidence["weights"][clue] < min(agreeing, 0)


def test_corrections_outlast_a_new_reading_and_undo_gives_that_reading(database):
    def described():
        return scene.rows(select(*sightings.c["plate", "object_class", "body", "colour"]))[0]

    scene = Scene(database)
    own = scene.see("up", 0, "ABC1D23", body="sedan", colour="red")
    made = [
        correct(database, own, value, WHO)
        for correct, value in (
            (correct_plate, "ABC1D28"),
            (correct_class, "truck"),
            (correct_colour, "blue"),
        )
    ]
    again = Sighting(
        "up", "again", *[START] * 3, "bus", plate=Plate("A8C1D23"), body="bus", colour="grey"
    )
    with database.writing() as connection:
        changes = [entry.change for entry in load_log(connection, 9)]
        replace_sighting(connection, own, again)
    assert changes == [("red", "blue"), ("car", "truck"), ("ABC1D23", "ABC1D28")]
    scene.match()
    assert described() == ("ABC1D28", "truck", None, "blue")
    for decision in made:
        undo(database, decision, WHO)
    scene.match()
    assert described() == ("A8C1D23", "bus", "bus", "grey")


def test_a_correction_waits_while_the_sites_rules_are_not_known(sqlite):
    scene = Scene(sqlite)
    assert not match_corrected(sqlite, scene.see("up", 0))


@pytest.mark.parametrize(
    ("typed", "settings", "usual"),
    [
        ("abc-1234", {"region": "br"}, True),
        ("ABC 1D23", {"region": "br"}, True),
        ("11", {"region": "br"}, False),
        ("AB123CD", {"region": "br"}, False),
        ("AB123CD", {"region": "br", "patterns": ["@@###@@"]}, True),
        ("AB123CD", {}, True),
        ("11", {}, False),
    ],
)
def test_a_typed_plate_is_checked_against_the_region(typed, settings, usual):
    assert is_usual(typed_plate(typed), PlateSettings(**settings)) == usual
