import pytest
from sqlalchemy import select, update

from benchmarks.matching_traffic import START
from reid_app.config.retention import Retention
from reid_app.records import Sighting
from reid_app.review.decisions import confirm
from reid_app.storage import retention
from reid_app.storage.retention import Removed, apply_retention, count_expired
from reid_app.storage.sightings import add_attachments
from reid_app.storage.tables.matches import matches
from reid_app.storage.tables.sightings import appearances, pictures
from tests.matching.scenes import Scene, link, look

DAY = 86400
PICTURED = {"picture": b"car", "plate_picture": b"plate", "appearance": look("red")}


@pytest.fixture
def scene(database):
    """One car through three cameras, and again two days later."""
    scene = Scene(database, link(), link("down", "far"))
    for start in (0, 2 * DAY):
        for number, camera in enumerate(("up", "down", "far")):
            scene.see(camera, start + 60 * number, "ABC1D23", **PICTURED)
    scene.match()
    return scene


def pictured(scene):
    ids = [{row[0] for row in scene.rows(select(t.c.sighting_id))} for t in (pictures, appearances)]
    assert ids[0] == ids[1]
    return ids[0]


@pytest.mark.parametrize("kept", [Retention(), Retention(pictures_days=1e300, records_days=1e9)])
def test_with_no_periods_or_endless_ones_nothing_goes(scene, database, kept):
    assert apply_retention(database, kept, START + 1000 * DAY) == Removed()
    assert len(pictured(scene)) == 6


def test_pictures_go_before_records_as_a_dry_run_says(scene, database, monkeypatch):
    monkeypatch.setattr(retention, "_BATCH_SIGHTINGS", 2)
    confirm(database, 1, 2, "someone")
    kept, now = Retention(pictures_days=1, records_days=2), START + 3 * DAY + 30
    with database.reading() as connection:
        foreseen = count_expired(connection, kept, now)
    removed = apply_retention(database, kept, now)
    assert removed == foreseen == Removed(3, matches=2, decisions=1, pictures=8, appearances=4)
    assert scene.identities() == {4: 4, 5: 4, 6: 4} and pictured(scene) == {5, 6}
    assert apply_retention(database, kept, now) == Removed()


def test_a_journey_that_is_cut_keeps_a_right_identity_and_no_lost_candidates(scene, database):
    rivals = [{"from_id": one, "to_id": 3, "probability": 0.1} for one in (1, 5)]
    with database.writing() as connection:
        connection.execute(update(matches).where(matches.c.from_id == 2).values(candidates=rivals))
    apply_retention(database, Retention(records_days=1), START + DAY + 30)
    assert scene.identities() == {2: 2, 3: 2, 4: 4, 5: 4, 6: 4}
    assert scene.matches()[2, 3].candidates == rivals[1:]
    apply_retention(database, Retention(records_days=1), START + DAY + 90)
    assert scene.identities()[3] is None


def test_between_sweeps_pictures_still_expire_and_late_imports_lose_theirs(scene, database):
    kept = Retention(pictures_days=1)
    apply_retention(database, kept, START + DAY + 30)
    scene.see("up", -5 * DAY, **PICTURED)
    apply_retention(database, kept, START + DAY + 90)
    assert pictured(scene) == {3, 4, 5, 6}


@pytest.mark.parametrize(("later", "thorough"), [(0, True), (3600, False)])
def test_pictures_of_a_video_that_is_read_again_go_again(scene, database, later, thorough):
    kept, now = Retention(pictures_days=1), START + 2 * DAY
    apply_retention(database, kept, now)
    with database.writing() as connection:
        add_attachments(connection, {1: Sighting("up", "", 0, 0, 0, **PICTURED)})
    apply_retention(database, kept, now + later, thorough=thorough)
    assert pictured(scene) == {4, 5, 6}


def test_appearance_matches_outlive_their_vectors(database):
    scene = Scene(database, link())
    for number, colour in enumerate(("red", "blue", "white")):
        scene.see("up", 5 * number, appearance=look(colour))
        scene.see("down", 70 - 5 * number, appearance=look(colour))
    scene.match()
    before = scene.matches()
    apply_retention(database, Retention(pictures_days=1), START + 2 * DAY)
    scene.match()
    assert scene.matches() == before != {}
