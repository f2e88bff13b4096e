"""Class, body and colour as evidence, and what is not accepted without them."""

from dataclasses import replace

import pytest
from sqlalchemy import update

from benchmarks.matching_traffic import Traffic
from reid_app.records import Plate
from reid_app.storage.tables.sightings import sightings
from tests.matching.scenes import Scene, look

BLACK_SUV = {"colour": "black", "body": "suv"}


@pytest.fixture
def scene(database):
    return Scene(database)


def correct_colour(scene, sighting_id, colour):
    with scene.database.writing() as connection:
        row = update(sightings).where(sightings.c.id == sighting_id)
        connection.execute(row.values(colour=colour, colour_source="reviewer"))


def test_an_unread_black_suv_is_not_an_unread_red_truck(scene):
    read = scene.see("up", 3, "KRT4827"), scene.see("down", 63, "KRT4827")
    scene.see("up", 9, **BLACK_SUV)
    scene.see("down", 69, kind="truck", colour="red", body="truck")
    assert set(scene.match()) == {read}


@pytest.mark.parametrize("arrival", [{}, {"colour": "red", "body": "suv"}])
def test_time_alone_is_never_accepted(scene, arrival):
    scene.see("up", 3, "KRT4827"), scene.see("down", 63, "KRT4827")
    pair = scene.see("up", 9, **BLACK_SUV), scene.see("down", 69, **arrival)
    match = scene.match()[pair]
    assert (match.status, match.flag) == ("review", "time_only")
    assert "look" not in match.evidence["weights"]


def test_a_logs_colour_and_body_match_vehicles_with_no_picture(scene):
    kinds = [BLACK_SUV, {"colour": "red", "body": "suv"}, {"colour": "white", "body": "hatch"}]
    left = [scene.see("up", 0, **each) for each in kinds]
    arrived = [scene.see("down", 60, **each) for each in kinds]
    found = scene.match()
    assert scene.pairs() == set(zip(left, arrived, strict=True))
    assert all(
        set(m.evidence["weights"]) == {"time", "class", "body", "colour"} for m in found.values()
    )


def test_a_logs_colour_tells_apart_pictures_that_do_not(scene):
    left, arrived = (
        [scene.see(*at, appearance=look("white"), colour=name) for name in ("yellow", "blue")]
        for at in (("up", 0), ("down", 60))
    )
    scene.match()
    assert scene.pairs() == set(zip(left, arrived, strict=True))


def test_a_doubtful_class_counts_for_less(scene):
    pairs = []
    for seconds, truck in ((0, 1.0), (1000, 0.55)):
        doubt = {"truck": truck, "car": 1 - truck}
        ours = scene.see("up", seconds, "ABC1D23", "truck", class_probabilities=doubt)
        pair = ours, scene.see("down", seconds + 60, "ABC1D23")
        pairs.append(pair)
    found = scene.match()
    sure, doubtful = (found[pair].evidence["weights"]["class"] for pair in pairs)
    assert sure < doubtful


def test_a_reviewers_colour_overrules_the_picture(scene):
    ours = scene.see("up", 0, appearance=look("red"))
    red, blue = (scene.see("down", 60, appearance=look(paint)) for paint in ("red", "blue"))
    scene.match()
    assert scene.pairs() == {(ours, red)}
    correct_colour(scene, ours, "blue")
    assert set(scene.match()) == {(ours, blue)}


@pytest.mark.parametrize("confidence", [None, 0.995])
@pytest.mark.parametrize("other", ["KRT4825", "KRT4827", "KRT4830", "KRU4821"])
def test_the_next_plate_of_a_fleet_goes_to_review(scene, other, confidence):
    scene.add(Traffic(30, misread=0).sightings())
    ours = scene.see("up", 0, Plate("KRT4821", confidence), appearance=look("red"))
    theirs = scene.see("down", 55, Plate(other, confidence), appearance=look("red"))
    match = scene.match()[ours, theirs]
    assert (match.status, match.flag, match.probability) == ("review", "near_plate", 0.5)


def test_many_fleets_do_not_pass_for_a_poor_reader(scene):
    for number in range(12):
        fleet = chr(65 + number) * 3 + str(100 + 73 * number)
        scene.see("up", 300 * number, f"{fleet}1")
        scene.see("down", 300 * number + 60, f"{fleet}2")
    assert len(scene.match()) == 12 and scene.pairs() == set()


def test_a_link_that_often_misreads_accepts_a_misread(scene):
    scene.add(Traffic(80, misread=0.08).sightings())
    pair = scene.see("up", 0, "KRT4821"), scene.see("down", 55, "KRT4825")
    assert scene.match()[pair].status == "accepted"


@pytest.mark.parametrize("read", ["OUG6?57", "O?G6?57", "???6157"])
def test_unread_characters_are_no_difference(scene, read):
    ours, _ = scene.see("up", 0, Plate(read)), scene.see("up", 1, "OKS0078")
    theirs = scene.see("down", 60, Plate("OUG6157"))
    match = scene.match()[ours, theirs]
    assert (match.method, match.status, match.flag) == ("plate", "accepted", None)
    assert (match.plate, match.evidence["plate_edits"]) == ("OUG6157", 0)


def test_a_partial_read_that_fits_two_plates_goes_to_review(scene):
    scene.see("up", 0, "OUG6157"), scene.see("up", 1, "OUG6257")
    scene.see("down", 60, "OUG6?57")
    assert [match.status for match in scene.match().values()] == ["review"]


def test_two_embedders_match_within_each_and_say_so(scene, caplog):
    def described(each):
        number = int(each.ref[1:])
        is_new = number >= (100 if each.camera == "up" else 110)
        return replace(each, appearance=replace(each.appearance, model="new")) if is_new else each

    scene.add(map(described, Traffic(200, 3, unread=0.3, embeddings=True).sightings()))
    found = scene.match().values()
    assert scene.f1() > 0.9
    assert "cannot be compared: new, simulated" in scene.summary()["warnings"][0] in caplog.text
    compared = sum("look" in match.evidence["weights"] for match in found)
    assert len(found) - 15 < compared < len(found)
