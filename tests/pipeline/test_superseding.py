"""A recording that the site file moves or replaces is not counted twice."""

import pytest

import reid_app
from reid_app.errors import InputError
from reid_app.review import decisions
from reid_app.storage.database import Database
from tests.media import write_crossing_cars

CAMERA = '[cameras.{}]\ndetections = "{}.txt"\nfps = 10\nsize = [640, 480]\n{}\n'


@pytest.fixture
def run(tmp_path):
    """The file `3` shows three cars, ten seconds apart."""

    def with_files(start="start = 2026-03-02T08:00:00Z", **files):
        for cars in files.values():
            write_crossing_cars(
                tmp_path / f"{cars}.txt", cars, every_frames=100, for_frames=40 - cars
            )
        sections = (CAMERA.format(name, cars, start) for name, cars in files.items())
        (tmp_path / "site.toml").write_text("".join(sections))
        return counts(reid_app.run(tmp_path / "site.toml", db=tmp_path / "reid.db"))

    return with_files


def counts(results):
    cameras = [row["camera"] for row in results.sightings()]
    return {name: cameras.count(name) for name in cameras}


@pytest.mark.parametrize("start", ["start = 2026-03-02T08:00:00Z", ""])
def test_swapping_two_cameras_recordings(run, caplog, start):
    run(start, a=3, b=4)
    assert run(start, a=4, b=3) == {"a": 4, "b": 3}
    assert "3.txt has moved from a to b" in caplog.text


def test_another_of_the_same_period_replaces_it_and_a_later_one_adds(run, caplog):
    run(a=4)
    assert run(a=3) == {"a": 3}
    assert "covers the same period" in caplog.text
    assert run("start = 2026-03-02T08:00:23Z", a=2) == {"a": 5}
    with pytest.raises(InputError, match="as part of the longer"):
        run(a=1)


def test_a_guessed_start_replaces_nothing(run, caplog):
    run("", a=4)
    assert run("", a=3) == {"a": 7}
    assert "counts twice" in caplog.text


def test_decisions_stop_it_until_they_are_given_up(run, reid, tmp_path):
    run(a=3, b=4)
    results = reid_app.Results(tmp_path / "reid.db")
    with Database(tmp_path / "reid.db") as database:
        seen = next(row for row in results.sightings() if row["camera"] == "b")
        decisions.correct_plate(database, seen["id"], "ABC1D23", "reviewer")
    with pytest.raises(InputError, match="`reid recordings remove 2 --drop-decisions`"):
        run(a=4, b=3)
    assert counts(results) == {"a": 3, "b": 4}
    listed = reid("recordings").stdout.splitlines()
    assert listed[3].split()[:7] == [
        "2",
        "b",
        "2026-03-02",
        "08:00:00",
        "2026-03-02",
        "08:00:33",
        "4",
    ]
    assert "Add --drop-decisions" in reid("recordings", "remove", 2, status=2).stderr
    reid("recordings", "remove", 2, "--drop-decisions")
    assert run(a=4, b=3) == {"a": 4, "b": 3}


def test_an_imported_log_is_listed_and_removed(run, reid, tmp_path):
    run(a=3)
    (tmp_path / "log.csv").write_text("camera,time,plate\na,2026-03-02T09:00:00Z,ABC1D23\n")
    reid("import", "log.csv", "--site", "site.toml")
    assert reid("recordings", "list").stdout.splitlines()[-1].split()[:2] == ["log-1", "a"]
    reid("recordings", "remove", "log-1", "site.toml")
    assert counts(reid_app.Results(tmp_path / "reid.db")) == {"a": 3}
