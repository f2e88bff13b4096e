import pytest

from reid_app.records import Plate
from tests.matching.scenes import Scene, link, look


def test_a_site_with_no_sightings_or_only_one_end_matches_nothing(database):
    scene = Scene(database)
    assert scene.match() == {}
    scene.see("down", 50, "ABC1D23", appearance=look("red"))
    assert scene.match() == {}


@pytest.mark.parametrize("read", ["ABC1D23", "A8C1023", "BC1D23", "C1D23", "ABC1?2?", "ABCI1D23"])
def test_a_misread_or_partial_plate_still_matches(database, read):
    scene = Scene(database, link(distance_m=1000))
    ours, _ = scene.see("up", 0, "ABC1D23"), scene.see("up", 1, "XYZ9876")
    theirs = scene.see("down", 60, Plate(read))
    ((key, match),) = scene.match().items()
    assert key == (ours, theirs)
    assert (match.method, match.status, match.plate) == ("plate", "accepted", "ABC1D23")
    assert (match.travel_seconds, match.speed_kmh) == (60, 60)
    assert scene.identities() == {ours: ours, ours + 1: None, theirs: ours}


def test_a_runner_up_reading_counts(database):
    scene = Scene(database)
    ours = scene.see("up", 0, Plate("TAXI24", 0.5, runners_up=(("ABC1D23", 0.3),)))
    theirs = scene.see("down", 60, "ABC1D23")
    assert scene.match()[ours, theirs].method == "plate"


def test_the_doubtful_character_is_the_one_taken_as_misread(database):
    scene = Scene(database)
    scene.see("up", 0, Plate("XBC1234", 0.99, (1.0,) * 7))
    right = scene.see("up", 0, Plate("ABC1237", 0.99, (1.0,) * 7))
    theirs = scene.see("down", 60, Plate("ABC1234", 0.4, (1.0,) * 6 + (0.4,)))
    scene.match()
    assert scene.pairs() == {(right, theirs)}


def test_a_fleet_with_plates_in_sequence_keeps_them_apart(database):
    scene = Scene(database)
    left = [scene.see("up", n, f"FLT100{n}") for n in range(4)]
    arrived = [scene.see("down", 70 - n, f"FLT100{n}") for n in range(4)]
    scene.match()
    assert scene.pairs() == set(zip(left, arrived, strict=True))


def test_repeat_trips_are_matched_in_order(database):
    scene = Scene(database)
    left = [scene.see("up", seconds, "ABC1D23") for seconds in (0, 50, 3000)]
    arrived = [scene.see("down", seconds, "ABC1D23") for seconds in (90, 140, 3090)]
    scene.match()
    assert scene.pairs() == set(zip(left, arrived, strict=True))


def test_a_plate_reported_twice_is_matched_once_and_not_to_a_stranger(database):
    scene = Scene(database)
    ours, _ = scene.see("up", 0, "ABC1D23"), scene.see("up", 2)
    twice = [scene.see("down", seconds, "ABC1D23") for seconds in (60, 60.4)]
    ((key, match),) = scene.match().items()
    assert key[0] == ours and key[1] in twice and match.status == "accepted"


@pytest.mark.parametrize("read", ["ABC1D23", Plate("OKS0O41", 0.3, (0.6, 1, 1, 1, 0.5, 1, 1))])
def test_twins_with_different_plates_are_never_joined(database, read):
    scene = Scene(database)
    scene.see("up", 0, read, appearance=look("red"))
    scene.see("down", 60, "XYZ9876", appearance=look("red"))
    assert scene.match() == {}


def test_a_doubtful_read_does_not_veto_a_look(database):
    scene = Scene(database)
    ours = scene.see("up", 0, "ABC1D23", appearance=look("red"))
    theirs = scene.see("down", 60, Plate("XYZ9876", 0.1), appearance=look("red"))
    assert scene.match()[ours, theirs].method == "appearance"


def test_a_half_legible_read_that_disagrees_sends_a_look_to_review(database):
    scene = Scene(database)
    ours = scene.see("up", 0, "ABC1D23", appearance=look("red"))
    theirs = scene.see("down", 60, Plate("XYZ9876", 0.2), appearance=look("red"))
    assert scene.match()[ours, theirs].status == "review"


def test_being_the_only_two_on_the_road_does_not_join_two_colours(database):
    scene = Scene(database)
    scene.see("up", 0, appearance=look("red"))
    scene.see("down", 60, appearance=look("blue"))
    scene.match()
    assert scene.pairs() == set()


def test_a_tractor_and_its_trailer_go_to_review(database):
    scene = Scene(database)
    ours = scene.see("up", 0, "ABC1D23", "truck", appearance=look("red"))
    theirs = scene.see("down", 60, "XYZ9876", "truck", appearance=look("red"))
    match = scene.match()[ours, theirs]
    assert (match.status, match.flag) == ("review", "trailer")
    assert set(scene.identities().values()) == {None}


def test_appearance_never_overrides_a_plate_but_flags_a_clone(database):
    scene = Scene(database)
    ours = scene.see("up", 0, "ABC1D23", appearance=look("red"))
    scene.see("down", 59, appearance=look("red"))
    theirs = scene.see("down", 60, "ABC1D23", "motorcycle", appearance=look("blue"))
    ((key, match),) = scene.match().items()
    assert (key, match.status, match.flag) == ((ours, theirs), "accepted", "clone")


def test_the_same_plate_on_another_colour_is_flagged(database):
    scene = Scene(database)
    paints = ["white", "black", "red", "blue"] * 2
    for number, paint in enumerate(paints):
        plate = f"{chr(65 + number) * 3}{str(number) * 4}"
        scene.see("up", number * 9, plate, appearance=look(paint, number))
        scene.see("down", number * 9 + 60, plate, appearance=look(paint, number))
    ours = scene.see("up", 100, "XYZ9876", appearance=look("red", 20))
    theirs = scene.see("down", 160, "XYZ9876", appearance=look("blue", 21))
    assert {key for key, match in scene.match().items() if match.flag} == {(ours, theirs)}


def test_the_same_plate_at_an_impossible_speed_is_flagged(database):
    scene = Scene(database)
    ours, theirs = scene.see("up", 0, "ABC1D23"), scene.see("down", 3, "ABC1D23")
    match = scene.match()[ours, theirs]
    assert (match.status, match.flag) == ("review", "clone")


def test_a_read_on_the_front_of_a_brazilian_motorcycle_does_not_veto(database):
    scene = Scene(database, cameras={"up": {"view": "front"}}, plates={"region": "br"})
    ours = scene.see("up", 0, "ABC1D23", "motorcycle", appearance=look("red"))
    theirs = scene.see("down", 60, "XYZ9876", "motorcycle", appearance=look("red"))
    scene.match()
    assert scene.pairs() == {(ours, theirs)}


def test_people_go_by_look_and_never_to_a_vehicle(database):
    scene = Scene(database)
    left = [scene.see("up", 0, kind="person", appearance=look(paint)) for paint in ("red", "blue")]
    arrived = [scene.see("down", 60, kind="person", appearance=look(p)) for p in ("red", "blue")]
    scene.see("up", 5, kind="person", appearance=look("white"))
    scene.see("down", 61, appearance=look("white"))
    scene.match()
    assert scene.pairs() == set(zip(left, arrived, strict=True))


def test_look_alikes_go_to_review_with_their_next_candidates(database):
    scene = Scene(database)
    left = [scene.see("up", seconds, appearance=look("white")) for seconds in (0, 1)]
    arrived = [scene.see("down", seconds, appearance=look("white")) for seconds in (60, 61)]
    found = scene.match()
    assert len(found) == 2
    for key, match in found.items():
        assert match.status == "review" and 0.3 < match.probability <= 0.5
        offered = {(each["from_id"], each["to_id"]) for each in match.candidates}
        assert offered == {(a, b) for a in left for b in arrived} - set(found), key
        assert set(match.evidence["weights"]) == {"time", "class", "colour", "look"}


def test_the_window_includes_its_ends_and_parked_vehicles_are_not_passages(database):
    scene = Scene(database)
    trips = {"AAA1111": 20, "BCD2345": 240, "XYZ9876": 240.01}
    ids = [(scene.see("up", 0, p), scene.see("down", seconds, p)) for p, seconds in trips.items()]
    scene.see("up", 0, "PRK5550", parked=True)
    scene.see("down", 60, "PRK5550")
    assert set(scene.match()) == set(ids[:2])


def test_cameras_on_one_pole_match_in_either_order(database):
    scene = Scene(database, link(low=-3, high=3, distance_m=5))
    ours, theirs = scene.see("up", 10, "ABC1D23"), scene.see("down", 9, "ABC1D23")
    match = scene.match()[ours, theirs]
    assert (match.status, match.travel_seconds, match.speed_kmh) == ("accepted", -1, None)


def test_zones_and_directions_gate_a_two_way_road(database):
    there = link(from_direction="down", entry_zone="west")
    scene = Scene(database, there, link("down", "up", exit_zone=["west"], to_direction="up"))
    red = {"appearance": look("red")}
    out = (
        scene.see("up", 0, heading_deg=100, **red),
        scene.see("down", 60, entry_zone="west", exit_zone="east", **red),
    )
    back = (
        scene.see("down", 61, entry_zone="east", exit_zone="west", **red),
        scene.see("up", 120, heading_deg=260, **red),
    )
    scene.see("up", 1, heading_deg=270, **red)
    found = scene.match()
    assert found[out].link == "up -> down" and found[back].link == "down -> up"
    assert scene.pairs() == set(found) == {out, back}


def test_a_rare_class_is_weaker_evidence_since_it_is_often_a_mistake(database):
    scene = Scene(database)
    for number in range(1, 21):
        for camera, seconds in (("up", 0), ("down", 60)):
            scene.see(camera, 300 * number + seconds, f"ABC{number * 397:04}")
    van = (
        scene.see("up", 0, kind="bus", appearance=look("white")),
        scene.see("down", 60, appearance=look("white")),
    )
    match = scene.match()[van]
    assert match.status == "accepted" and -0.6 < match.evidence["weights"]["class"] < 0
