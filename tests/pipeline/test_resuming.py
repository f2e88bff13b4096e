"""On a road that is never empty, a run that is cut short redoes little and ends the same."""

import threading
from contextlib import suppress

import pytest
from sqlalchemy import func, select, update

import reid_app
from reid_app.config.site import Site
from reid_app.pipeline import recorded
from reid_app.pipeline.inputs import open_inputs
from reid_app.pipeline.planning import plan_jobs
from reid_app.pipeline.progress import Progress
from reid_app.storage.database import Database
from reid_app.storage.site import save_site
from reid_app.storage.tables.sightings import checkpoints
from reid_app.vision.images import resize
from tests.media import read_images, write_crossing_cars, write_video

START = "2026-03-02T08:00:00Z"


class PowerCutError(Exception):
    pass


def run(site, location, cut_at=None):
    """Gives the second from which it read."""
    reached = []

    def report(event):
        if isinstance(event, Progress):
            reached.append(event.seconds_done)
            if cut_at and event.seconds_done >= cut_at:
                raise PowerCutError

    with Database(location) as database, suppress(PowerCutError):
        with database.writing() as connection:
            save_site(connection, site)
        [job] = plan_jobs(site, open_inputs(site), database)
        job.run(report, threading.Event())
    return reached[0]


def outcome(location):
    rows = reid_app.Results(location).sightings()
    return [{key: row[key] for key in row if key not in ("id", "identity")} for row in rows]


@pytest.fixture
def busy(tmp_path):
    """For four minutes, a car comes in every two seconds and stays for four."""
    write_crossing_cars(tmp_path / "boxes.txt", 120, every_frames=10, for_frames=20)
    camera = {"detections": tmp_path / "boxes.txt", "fps": 5, "size": (640, 480), "start": START}
    return Site(cameras={"a": camera})


def test_under_a_minute_is_redone(busy, tmp_path):
    run(busy, tmp_path / "whole.db")
    starts = [run(busy, tmp_path / "cut.db", cut_at) for cut_at in (85, 200, None)]
    assert starts[1] > 85 - 60 and starts[2] > 200 - 60
    assert outcome(tmp_path / "cut.db") == outcome(tmp_path / "whole.db")
    with Database(tmp_path / "cut.db") as database, database.reading() as connection:
        assert connection.scalar(select(func.count()).select_from(checkpoints)) == 0


def test_a_damaged_checkpoint_costs_only_time(busy, tmp_path):
    run(busy, tmp_path / "a.db", cut_at=60)
    with Database(tmp_path / "a.db") as database, database.writing() as connection:
        connection.execute(
            update(checkpoints).values(state=func.substr(checkpoints.c.state, 1, 999))
        )
    assert run(busy, tmp_path / "a.db") == 0
    assert len(outcome(tmp_path / "a.db")) == 120


@pytest.fixture(params=["rendered", "real"])
def video(request, monkeypatch):
    monkeypatch.setattr(recorded, "_CHECKPOINT_EVERY_SECONDS", 1.0)
    monkeypatch.setattr(recorded, "_MAX_CHECKPOINT_SHARE", 1.0)
    if request.param == "real":
        return request.getfixturevalue("real_data") / "clips" / "parked-and-passing.mp4"
    return request.getfixturevalue("demo_road") / "front.mp4"


def test_all_that_a_camera_follows_survives_a_power_cut_and_a_deleted_clip(video, tmp_path, caplog):
    folder = tmp_path / "recorder"
    folder.mkdir(), (tmp_path / "all").mkdir()
    images = [resize(image, (960, 540)) for image in read_images(video, range(1, 226, 3))]
    clips = [
        write_video(tmp_path / "all" / f"{part}.mp4", images[25 * part :][:25], fps=8)
        for part in range(3)
    ]
    whole, growing = (
        Site(cameras={"a": {"source": str(source), "start": START}})
        for source in (tmp_path / "all", folder)
    )
    run(whole, tmp_path / "whole.db")
    for clip in clips[:2]:
        (folder / clip.name).hardlink_to(clip)
    run(growing, tmp_path / "parts.db", cut_at=5)
    assert run(growing, tmp_path / "parts.db") > 3
    (folder / clips[0].name).unlink()
    (folder / clips[2].name).hardlink_to(clips[2])
    run(growing, tmp_path / "parts.db")
    assert outcome(tmp_path / "parts.db") == outcome(tmp_path / "whole.db") != []
    assert not [record for record in caplog.records if "redo" in record.message]
