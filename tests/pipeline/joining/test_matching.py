from dataclasses import replace
from datetime import timedelta
from math import inf

import pytest
from sqlalchemy import delete, select, update

from benchmarks.matching_traffic import START, Traffic
from reid_app.pipeline.joining import fitted_links, matching
from reid_app.review import decisions
from reid_app.storage.tables.matches import links, matches
from reid_app.storage.tables.sightings import sightings
from tests.matching.scenes import Scene, link, look

TRAFFIC = Traffic(250, 7, unread=0.25, embeddings=True)
on_sqlite = pytest.mark.parametrize("database_location", ["sqlite"], indirect=True)


@pytest.fixture
def scene(database):
    return Scene(database)


def test_matching_again_changes_nothing(scene):
    scene.add(TRAFFIC.sightings())
    first = scene.match()
    assert scene.f1() > 0.93
    assert scene.match() == first


def test_short_spans_give_the_matches_of_one_long_span(scene, monkeypatch):
    scene.add(TRAFFIC.sightings())
    scene.match()
    whole, identities = scene.pairs(), scene.identities()
    with scene.database.writing() as connection:
        connection.execute(delete(matches))
    monkeypatch.setattr(matching, "_SPAN_SIGHTINGS", 60)
    scene.match()
    assert (scene.pairs(), scene.identities()) == (whole, identities)


@on_sqlite
def test_older_traffic_is_judged_by_its_own_looks(scene, monkeypatch):
    scene.add(Traffic(250, 7, unread=0.25, embeddings=True, opposite_views=True).sightings())
    later = Traffic(40, 8).sightings()
    scene.add(replace(each, ref=f"x{each.ref}", time=each.time + 9000) for each in later)
    monkeypatch.setattr(fitted_links, "_DEPARTURES", 30)
    scene.match()
    assert scene.f1() > 0.9


@on_sqlite
def test_live_calls_end_with_nearly_the_batch_result(scene):
    seen = sorted(TRAFFIC.sightings(), key=lambda each: each.time)
    for now in range(round(START), round(seen[-1].time) + 300, 60):
        scene.add([each for each in seen if now - 60 <= each.time < now])
        scene.match(since=now - 60, settled_until={"up": now, "down": now})
    live = scene.f1()
    scene.match()
    assert live > scene.f1() - 0.03


def test_live_plates_are_stored_at_once_and_looks_when_no_rival_can_come(scene):
    by_plate = scene.see("up", 0, "ABC1D23"), scene.see("down", 60, "ABC1D23")
    by_look = tuple(scene.see(*at, appearance=look("red")) for at in (("up", 5), ("down", 65)))
    for now, down in ((70, -inf), (80, START + 80), (3000, START + 100)):  # then `down` stalls
        settled = {"up": START + now, "down": down}
        assert set(scene.match(since=START + now - 20, settled_until=settled)) == {by_plate}
    settled = {"up": START + 4000, "down": START + 4000}
    assert set(scene.match(since=START + 3999, settled_until=settled)) == {by_plate, by_look}


def test_a_live_call_learns_again_only_when_traffic_has_grown(scene, monkeypatch):
    scene.see("up", 0)
    for seconds in range(9000, 9005):  # long after the first camera stopped
        scene.see("down", seconds)
    scene.match(since=START)
    monkeypatch.setattr(fitted_links, "learn", lambda *_: 1 / 0)
    scene.match(since=START)
    scene.see("up", 9010)
    with pytest.raises(ZeroDivisionError):
        scene.match(since=START)


def test_a_decision_made_while_matching_is_kept(scene, monkeypatch):
    first, second = scene.see("up", 0, "ABC1D23"), scene.see("down", 60, "ABC1D23")
    other = scene.see("down", 70)
    erased = scene.see("up", 9, "XYZ9876")
    scene.see("down", 80, "XYZ9876")
    scene.match()
    keep_possible = matching.keep_possible

    def interrupted(*arguments):
        decisions.link_by_hand(scene.database, first, other, "first reviewer")
        with scene.database.writing() as connection:
            connection.execute(delete(sightings).where(sightings.c.id == erased))
        return keep_possible(*arguments)

    monkeypatch.setattr(matching, "keep_possible", interrupted)
    assert set(scene.match()) == {(first, other)}
    assert set(scene.identities().items()) >= {(other, first), (second, None)}


def test_matching_around_a_time_leaves_other_times_alone(scene):
    scene.match()
    near, _ = (
        (scene.see("up", t, "ABC1D23"), scene.see("down", t + 60, "ABC1D23")) for t in (0, 900)
    )
    matching.match_around(scene.site, scene.database, START + 60)
    assert scene.pairs() == {near}


def test_learning_outlasts_a_purge(scene):
    scene.add(TRAFFIC.sightings())
    scene.match()
    taught = scene.summary()
    with scene.database.writing() as connection:
        connection.execute(delete(sightings))
    scene.see("up", 9000)
    scene.match()
    assert taught["pairs"] >= 100 and scene.summary() == taught


def test_a_dropped_link_takes_its_matches_but_not_decisions_or_other_sites(scene):
    scene.see("up", 0, "ABC1D23"), scene.see("down", 60, "ABC1D23")
    decided = scene.see("up", 5, "XYZ9876"), scene.see("down", 65, "XYZ9876")
    scene.match()
    decisions.confirm(scene.database, *decided, "first reviewer")
    assert len(Scene(scene.database, link("north", "south")).match()) == 2
    scene.set_links(link("down", "up"))
    assert set(scene.match()) == {decided}
    assert list(scene.identities().values()) == [None, None, decided[0], decided[0]]
    assert len(scene.rows(select(links))) == 2


def test_matches_follow_sightings_that_were_retimed_or_read_again(scene):
    plain = scene.see("up", 0, "ABC1D23"), scene.see("down", 60, "ABC1D23")
    decided = scene.see("up", 5, "XYZ9876"), scene.see("down", 65, "QQQ1111")
    scene.match()
    decisions.correct_plate(scene.database, decided[1], "XYZ9876", "first reviewer")
    decisions.confirm(scene.database, *decided, "first reviewer")
    before = scene.matches()
    with scene.database.writing() as connection:
        for row in connection.execute(select(sightings)).all():
            moved = row.time + timedelta(days=9, seconds=10 * (row.camera == "down"))
            values = {"time": moved, "plate": "QQQ1111" if row.id == decided[1] else row.plate}
            connection.execute(update(sightings).where(sightings.c.id == row.id).values(values))
    after = scene.match()
    for key in (plain, decided):
        assert (after[key].id, after[key].travel_seconds) == (before[key].id, 70)
        assert after[key].time == before[key].time + timedelta(days=9)
    assert scene.rows(select(sightings.c.plate).where(sightings.c.id == decided[1])) == [
        ("XYZ9876",)
    ]


def test_the_command_matches_and_refuses_a_missing_database(reid, tmp_path, scene):
    text = '[cameras.up]\n[cameras.down]\n[[links]]\nfrom = "up"\nto = "down"\n'
    (tmp_path / "site.toml").write_text(text + "distance_m = 1000\nmin_kmh = 20\nmax_kmh = 120\n")
    pair = scene.see("up", 0, "ABC1D23"), scene.see("down", 60, "ABC1D23")
    assert "up -> down" in reid("match", "site.toml", "--db", scene.database.location).stdout
    assert scene.pairs() == {pair}
    assert "no such database" in reid("match", "site.toml", status=2).stderr
