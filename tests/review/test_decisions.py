from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import delete, select

from reid_app.errors import InputError
from reid_app.review.decisions import (
    confirm,
    correct_class,
    correct_colour,
    correct_plate,
    last_undoable,
    link_by_hand,
    reject,
    undo,
)
from reid_app.review.pairing import stakes_of
from reid_app.storage.tables.matches import decisions
from reid_app.storage.tables.sightings import sightings
from tests.matching.scenes import Scene, look

WHO = "first reviewer"
RED, BLUE, RED_LATER, BLUE_LATER = 1, 2, 3, 4


@pytest.fixture
def scene(database):
    """A red car matched by plate, and a blue one by its look."""
    scene = Scene(database, cameras={"gate": {}})
    scene.see("up", 0, "ABC1D23", appearance=look("red"))
    scene.see("up", 5, "XYZ9876", appearance=look("blue"))
    scene.see("down", 60, "ABC1D23", appearance=look("red"))
    scene.see("down", 65, appearance=look("blue"))
    scene.match()
    assert scene.pairs() == {(RED, RED_LATER), (BLUE, BLUE_LATER)}
    return scene


def state(scene):
    kept = {key: (m.id, m.method, m.status, m.plate) for key, m in scene.matches().items()}
    return kept, scene.rows(select(sightings).order_by(sightings.c.id))


def test_a_rejection_parts_the_identity_and_survives_a_rematch(scene, database):
    reject(database, RED, RED_LATER, WHO)
    for _ in range(2):
        assert scene.pairs("rejected") == {(RED, RED_LATER)}
        assert scene.identities() == {RED: None, RED_LATER: None, BLUE: BLUE, BLUE_LATER: BLUE}
        scene.match()


def test_picking_another_displaces_both_former_partners_even_a_plate_match(scene, database):
    link_by_hand(database, BLUE_LATER, RED, WHO)
    for _ in range(2):
        ((key, match),) = scene.matches().items()
        assert (key, match.method, match.status) == ((RED, BLUE_LATER), "manual", "confirmed")
        assert (match.link, match.travel_seconds, match.plate) == ("up -> down", 65, "ABC1D23")
        assert scene.identities() == {RED: RED, BLUE_LATER: RED, BLUE: None, RED_LATER: None}
        scene.match()


def test_a_link_by_hand_holds_far_outside_the_window_and_off_the_links(scene, database):
    next_day, at_gate = scene.see("down", 86400), scene.see("gate", 90000)
    link_by_hand(database, RED, next_day, WHO)
    link_by_hand(database, next_day, at_gate, WHO)
    found = scene.match()
    assert set(found) == {(RED, next_day), (next_day, at_gate), (BLUE, BLUE_LATER)}
    assert found[next_day, at_gate].link is None and scene.identities()[at_gate] == RED


def test_joining_says_what_it_would_cost_and_drops_only_what_was_agreed(scene, database):
    next_day = scene.see("down", 86400, "QWE4R56")
    with database.reading() as connection:
        crossed, far = (stakes_of(connection, other, RED) for other in (BLUE_LATER, next_day))
        assert not stakes_of(connection, RED, RED_LATER).needs_asking()
    lost = [(loss.key, loss.method) for loss in crossed.losses]
    assert lost == [((RED, RED_LATER), "plate"), ((BLUE, BLUE_LATER), "appearance")]
    assert crossed.needs_asking((RED, RED_LATER)) and crossed.is_in_window
    assert far.plates_differ and not far.is_in_window
    before = state(scene)
    with pytest.raises(InputError, match="just been matched to another"):
        link_by_hand(database, RED, BLUE_LATER, WHO, may_drop=[(RED, RED_LATER)])
    assert state(scene) == before


@pytest.mark.parametrize("rematch", [False, True])
@pytest.mark.parametrize(
    ("decide", "arguments"),
    [
        (confirm, (BLUE, BLUE_LATER)),
        (reject, (RED, RED_LATER)),
        (link_by_hand, (RED, BLUE_LATER)),
    ],
)
def test_undo_puts_everything_back(scene, database, decide, arguments, rematch):
    before = state(scene)
    decision = decide(database, *arguments, WHO)
    assert state(scene) != before
    if rematch:
        scene.match()
    undo(database, decision, "second reviewer")
    assert state(scene) == before
    log = scene.rows(select(decisions.c.reviewer, decisions.c.undoes).order_by(decisions.c.id))
    assert log == [(WHO, None), ("second reviewer", decision)]


def test_the_later_reviewer_wins_and_must_be_undone_first(scene, database):
    first = confirm(database, RED, RED_LATER, WHO)
    second = link_by_hand(database, RED, BLUE_LATER, "second reviewer")
    assert scene.pairs("rejected") == {(RED, RED_LATER)}
    with pytest.raises(InputError, match="second reviewer has since decided"):
        undo(database, first, WHO)
    undo(database, second, WHO)
    assert scene.pairs("confirmed") == {(RED, RED_LATER)}
    with pytest.raises(InputError, match="not one that stands"):
        undo(database, second, WHO)
    with database.reading() as connection:
        assert last_undoable(connection, WHO) == first
        assert last_undoable(connection, "second reviewer") is None


def test_reviewers_and_a_rematch_at_once_lose_nothing(database):
    scene = Scene(database)
    pairs = [(scene.see("up", 9 * n), scene.see("down", 9 * n + 60)) for n in range(12)]
    scene.match()
    with ThreadPoolExecutor(3) as pool:
        work = [pool.submit(scene.match)]
        work += [pool.submit(confirm, database, *pair, f"reviewer {pair[0] % 4}") for pair in pairs]
    assert all(each.result() is not None for each in work)
    assert set(scene.matches()) == scene.pairs("confirmed") == set(pairs)
    assert scene.identities() == {end: pair[0] for pair in pairs for end in pair}


def test_erasing_a_sighting_leaves_none_of_its_plate_in_the_log(scene, database):
    decision = link_by_hand(database, BLUE, RED_LATER, WHO)
    with database.writing() as connection:
        connection.execute(delete(sightings).where(sightings.c.id == RED))
    assert "ABC1D23" not in str(scene.rows(select(decisions)))
    undo(database, decision, WHO)
    assert set(scene.matches()) == {(BLUE, BLUE_LATER)}


@pytest.mark.parametrize(
    ("decide", "arguments", "message"),
    [
        (confirm, (RED, 99), "no sighting 99"),
        (link_by_hand, (RED, RED), "at once"),
        (correct_plate, (RED, "A" * 13), "at most 12"),
        (correct_plate, (RED, "=1+1"), "only letters and digits"),
        (correct_plate, (RED, "-"), "only letters and digits"),
        (correct_class, (RED, "tank"), "not a class"),
        (correct_colour, (RED, "tartan"), "not a colour"),
    ],
)
def test_an_impossible_decision_changes_nothing(scene, database, decide, arguments, message):
    before = state(scene)
    with pytest.raises(InputError, match=message):
        decide(database, *arguments, WHO)
    assert state(scene) == before and not scene.rows(select(decisions))
