from itertools import permutations

import pytest
from sqlalchemy import update

from reid_app.storage.tables.sightings import sightings
from tests.matching.scenes import Scene, link, look

CHAIN = [link("a", "b"), link("b", "c"), link("a", "c", 40, 480)]


@pytest.mark.parametrize(
    "roads", list(permutations([link("a", "b"), link("b", "a"), link("a", "z")]))
)
def test_a_u_turn_is_one_identity_whatever_the_order_of_links(database, roads):
    scene = Scene(database, *roads)
    for camera, seconds in (("z", 400), ("b", 100), ("a", 0), ("a", 300)):
        scene.see(camera, seconds, "ABC1D23")
    scene.match()
    assert set(scene.identities().values()) == {1}


def test_a_link_from_a_camera_to_itself_joins_a_return(database):
    scene = Scene(database, link("a", "a", 0, 100))
    first, second = scene.see("a", 0, "ABC1D23"), scene.see("a", 50, "ABC1D23")
    assert set(scene.match()) == {(first, second)}


def test_a_skipped_camera_and_a_full_chain_each_give_one_identity(database):
    scene = Scene(database, *CHAIN)
    full = [scene.see(camera, 60 * n, "ABC1D23") for n, camera in enumerate("abc")]
    skipping = [scene.see("a", 5, "XYZ9876"), scene.see("c", 125, "XYZ9876")]
    scene.match()
    assert scene.identities() == dict.fromkeys(full, full[0]) | dict.fromkeys(skipping, skipping[0])


def test_one_departure_cannot_take_both_branches_of_a_fork(database):
    scene = Scene(database, link("a", "b"), link("a", "c"))
    start = scene.see("a", 0, "ABC1D23", appearance=look("red"))
    by_plate = scene.see("b", 60, "ABC1D23", appearance=look("red"))
    twin = scene.see("c", 100, appearance=look("red"))
    found = scene.match()
    assert scene.pairs() == {(start, by_plate)}
    assert (found[start, twin].status, found[start, twin].flag) == ("review", "conflict")


def test_an_identity_cannot_outrun_the_road(database):
    scene = Scene(database, *CHAIN)
    for camera, seconds in (("a", 0), ("b", 100), ("c", 105)):
        scene.see(camera, seconds, "ABC1D23")
    scene.match()
    assert len(scene.pairs()) == 1


def test_a_look_does_not_chain_two_different_plates(database):
    scene = Scene(database, link("a", "b"), link("b", "c"))
    scene.see("a", 0, "ABC1D23", appearance=look("red"))
    scene.see("b", 60, appearance=look("red"))
    scene.see("c", 120, "XYZ9876", appearance=look("red"))
    assert sorted(match.status for match in scene.match().values()) == ["accepted", "review"]


def test_overlapping_views_join_the_identity_and_leave_it_again(database):
    scene = Scene(database, cameras={"hall": {}})
    view = scene.see("hall", 60)
    scene.see("up", 0, "ABC1D23")
    arrival = scene.see("down", 60, "ABC1D23")
    for group, expected in ((7, [1, 1, 1]), (None, [None, 2, 2])):
        with database.writing() as connection:
            both = sightings.c.id.in_([view, arrival])
            connection.execute(update(sightings).where(both).values(overlap_group=group))
        scene.match()
        assert [identity for _, identity in sorted(scene.identities().items())] == expected
