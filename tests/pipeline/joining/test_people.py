"""Links between cameras that follow people, with invented embeddings."""

import json
from dataclasses import replace

import numpy as np
import pytest
from sqlalchemy import select

from benchmarks.overlap import store
from benchmarks.overlap_crowd import START_TIME
from reid_app.config.retention import Retention
from reid_app.pipeline.joining.site import join_sightings
from reid_app.pipeline.notices import tell_of_osnet
from reid_app.records import Appearance
from reid_app.storage.database import Database
from reid_app.storage.retention import apply_retention
from reid_app.storage.sightings import load_trajectories
from reid_app.storage.tables.matches import links, matches
from reid_app.storage.tables.sightings import sightings
from reid_app.storage.views import load_views
from tests.overlap.scenes import seen, site_of, walk, with_views

CAMERAS = {name: {"classes": ["person"]} for name in "ab"}
LINK = {"from": "a", "to": "b", "min_seconds": 0, "max_seconds": 40}
SITE = site_of({"cameras": CAMERAS, "links": [LINK]})


@pytest.fixture
def sqlite(tmp_path):
    with Database(tmp_path / "test.db") as opened:
        yield opened


def stay(camera, name, person, first, last, tint=0.0):
    one = with_views(seen(camera, f"{camera}{name}", walk((4, 3), (0, 0)), first, last), person)
    views = one.trajectory.embeddings + tint * np.resize([0.5, -0.5], 256)
    views /= np.linalg.norm(views, axis=1, keepdims=True)
    appearance = Appearance("test", np.r_[50, 0, 0, 4, -1, views[0]])
    return replace(one, appearance=appearance, trajectory=replace(one.trajectory, embeddings=views))


def corridor(count, dressed_as=lambda number: number):
    """People linger in each picture, and take 4 s between them. Every fourth is replaced."""
    random, found = np.random.default_rng(0), []
    for number in range(count):
        left = 20 + 5 * number
        came, person = left + random.normal(4, 0.4), dressed_as(number)
        found.append(stay("a", number, person, left - random.uniform(3, 18), left))
        name, person = (number, person) if number % 4 != 3 else (f"x{number}", 100 + number)
        found.append(stay("b", name, person, came, came + random.uniform(3, 18), tint=0.1))
    return found


def accepted(database, found):
    store(database, SITE, found)
    join_sightings(SITE, database)
    with database.reading() as connection:
        refs = dict(connection.execute(select(sightings.c.id, sightings.c.ref)).all())
        rows = connection.execute(select(matches).where(matches.c.status == "accepted"))
        return {(refs[row.from_id][1:], refs[row.to_id][1:]) for row in rows}


def test_a_link_learns_people_with_no_plates_or_decisions(sqlite):
    assert accepted(sqlite, corridor(20)) == {(str(n), str(n)) for n in range(20) if n % 4 != 3}
    with sqlite.reading() as connection:
        people = connection.scalar(select(links.c.learned))["model"]["people"]
    assert people["unseen_seconds"] == pytest.approx(4, abs=0.5)
    assert people["scale"]["same"] > people["scale"]["strangers"] + 0.3
    json.dumps(people, allow_nan=False)


def test_the_time_out_of_sight_tells_apart_two_who_dress_alike(sqlite):
    pairs = accepted(sqlite, corridor(20, lambda number: 8 if number == 9 else number))
    assert {("8", "8"), ("9", "9")} <= pairs


@pytest.mark.parametrize("person", [1, 2])
def test_one_person_at_each_end_is_not_accepted_as_a_stranger_s_match(sqlite, person):
    pairs = accepted(sqlite, [stay("a", 1, 1, 0, 6), stay("b", 1, person, 9, 15)])
    assert bool(pairs) == (person == 1)


def test_views_expire_with_the_pictures_and_the_path_stays(database):
    store(database, SITE, [stay("a", 1, 1, 0, 6)])
    with database.reading() as connection:
        ids = connection.scalars(select(sightings.c.id)).all()
        assert load_views(connection, ids)[ids[0]].shape == (10, 256)
    apply_retention(database, Retention(pictures_days=1), START_TIME + 2 * 86400)
    with database.reading() as connection:
        assert not load_views(connection, ids)
        ((_, path),) = load_trajectories(connection, sightings.c.id == ids[0])
    assert (len(path), path.embedding_frames) == (60, None)


def test_a_site_is_told_of_osnet_once_and_only_if_it_could_use_it(sqlite, caplog):
    chosen = site_of({"cameras": CAMERAS, "models": {"person": {"embedder": "osnet"}}})
    counts = []
    for site in (site_of({"cameras": {"road": {}}}), chosen, SITE, SITE):
        with sqlite.writing() as connection:
            tell_of_osnet(connection, site)
        counts.append(caplog.text.count("for research only"))
    assert counts == [0, 0, 1, 1]
