"""Reading a recording again, with ready-made detections so that it is quick."""

import logging
from datetime import timedelta

import pytest

import reid_app
from reid_app.review import decisions
from reid_app.storage.database import Database
from reid_app.storage.erasure import erase
from tests.media import write_crossing_cars

SITE = """
[cameras.a]
detections = "boxes.txt"
fps = 10
size = [640, 480]
start = 2026-03-02T08:00:00Z
{extra}
[cameras.b]
detections = "boxes.txt"
fps = 10
size = [640, 480]
start = 2026-03-02T08:00:{late:02}Z
[[links]]
from = "a"
to = "b"
min_seconds = 2
max_seconds = 15
"""


@pytest.fixture
def run(tmp_path):
    """Three cars cross the picture, half a minute apart; the last keeps to the bottom."""
    write_crossing_cars(tmp_path / "boxes.txt", 3, every_frames=300, for_frames=40)

    def with_settings(extra="", late=5):
        (tmp_path / "site.toml").write_text(SITE.format(extra=extra, late=late))
        return reid_app.run(tmp_path / "site.toml", db=tmp_path / "a.db")

    return with_settings


def ids(results, camera):
    return [row["id"] for row in results.sightings() if row["camera"] == camera]


def test_new_settings_replace_sightings_and_keep_peoples_decisions(run, tmp_path):
    before = run()
    first, second = ids(before, "a"), ids(before, "b")
    with Database(tmp_path / "a.db") as database:
        decisions.link_by_hand(database, first[0], second[0], "reviewer")
        decisions.correct_plate(database, first[1], "ABC1D23", "reviewer")

    bottom = "[[0, 330], [640, 330], [640, 480], [0, 480]]"
    after = run(f'zones.kerb = {{ kind = "ignore", polygon = {bottom} }}')

    assert (ids(after, "a"), ids(after, "b")) == (first[:2], second)
    confirmed = [m for m in after.matches() if m["status"] == "confirmed"]
    assert [(m["from_id"], m["to_id"]) for m in confirmed] == [(first[0], second[0])]
    assert {row["id"]: row["plate"] for row in after.sightings()}[first[1]] == "ABC1D23"


def test_a_corrected_clock_moves_sightings_without_doubling_them(run):
    before = [row for row in run(late=5).sightings() if row["camera"] == "b"]
    after = [row for row in run(late=9).sightings() if row["camera"] == "b"]
    assert [row["id"] for row in after] == [row["id"] for row in before]
    shifts = [(a["time"] - b["time"]).total_seconds() for a, b in zip(after, before, strict=True)]
    assert shifts == pytest.approx([4, 4, 4])


def test_a_file_that_has_grown_is_not_stored_twice(run, tmp_path):
    lines = (tmp_path / "boxes.txt").read_text().splitlines(keepends=True)
    (tmp_path / "boxes.txt").write_text("".join(lines[:60]))
    before = ids(run(), "a")
    (tmp_path / "boxes.txt").write_text("".join(lines))
    after = ids(run(), "a")
    assert (len(before), len(after), after[:2]) == (2, 3, before)


def test_an_erased_vehicle_stays_erased_when_its_recording_is_read_again(run, tmp_path):
    first, second, third = ids(run(), "a")
    with Database(tmp_path / "a.db") as database:
        erase(database, identities=[second])
    assert ids(run("line = [[320, 0], [320, 480]]"), "a") == [first, third]


def test_a_clock_offset_reads_nothing_again_and_outlasts_a_new_reading(run, caplog):
    caplog.set_level(logging.INFO)
    before = [(row["id"], row["time"]) for row in run().sightings() if row["camera"] == "a"]
    moved = [(number, time - timedelta(seconds=420)) for number, time in before]
    for extra in ("", 'classes = ["car", "bus"]'):
        after = run(f"clock_offset_seconds = -420\n{extra}").sightings()
        assert [(row["id"], row["time"]) for row in after if row["camera"] == "a"] == moved
    assert caplog.text.count("a is already in the database") == 1
