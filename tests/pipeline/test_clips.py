import io
import shutil
from datetime import UTC

import av
import cv2
import numpy as np
import pytest
from sqlalchemy import update

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.pipeline.clips import cut_clip, load_filmed
from reid_app.pipeline.inputs import open_inputs
from reid_app.pipeline.planning import plan_jobs
from reid_app.records import Sighting, Trajectory
from reid_app.sources.video import Decoding
from reid_app.storage.database import Database
from reid_app.storage.recording_writer import ReadingPosition, RecordingWriter
from reid_app.storage.site import save_site
from reid_app.storage.tables.sightings import recordings
from tests.media import ramp, split_video, write_late_audio, write_video

FRAMES = 80


def store(source, **settings):
    """Something seen in frames 41 to 51, as a run would store it. Gives the database's path."""
    site = Site(cameras={"a": {"source": str(source), "clock_offset_seconds": -420, **settings}})
    with Database(source.parent / "reid.db") as database:
        with database.writing() as connection:
            save_site(connection, site)
        [job] = plan_jobs(site, open_inputs(site), database)
        playback = job.input.content.play(Decoding(settings.get("fps")))
        seconds = np.array([frame.seconds for frame in playback.frames()])[40:51]
        boxes = np.tile([84.0, 4, 92, 12], (11, 1))
        path = Trajectory(np.arange(41, 52), seconds, boxes, np.ones(11))
        seen = Sighting("a", "1", *[job.start.time.timestamp() + 4] * 3, trajectory=path)
        writer = RecordingWriter(database, job.analysis, job.start)
        writer.finish([seen], ReadingPosition(0, [], playback.cues))
    return source.parent / "reid.db"


def cut(location, may_read=bool):
    with Database(location) as database, database.reading() as connection:
        return cut_clip(load_filmed(connection, 1, None), UTC, None, may_read)


def check(clip, first, last):
    """Which of the ramp's frames it holds, and that the box is on just the right ones."""
    with av.open(io.BytesIO(clip)) as container:
        images = [frame.to_ndarray(format="bgr24") for frame in container.decode(video=0)]
    positions = [int((image[30:].mean(axis=(0, 2)) > 128).sum()) - 10 for image in images]
    boxed = [p for p, image in zip(positions, images, strict=True) if image[4, 88, 2] > 128]
    assert (positions[0], positions[-1]) == pytest.approx((first, last), abs=1)
    assert (boxed[0], boxed[-1]) == pytest.approx((40, 50), abs=1)


@pytest.mark.parametrize("name", ["a.mp4", "a.mkv", "a.ts", "a.avi", "a.h264"])
def test_it_cuts_a_second_either_side(tmp_path, name):
    check(cut(store(write_video(tmp_path / name, ramp(FRAMES)))), 30, 60)


def test_it_follows_a_camera_whose_rate_is_set(tmp_path):
    check(cut(store(write_video(tmp_path / "a.mp4", ramp(FRAMES)), fps=5)), 35, 55)


def test_it_turns_the_picture_as_the_run_did(tmp_path):
    sideways = write_video(tmp_path / "a.mp4", map(np.rot90, ramp(FRAMES)))
    check(cut(store(sideways, rotate=90)), 30, 60)


@pytest.mark.parametrize("is_of_release_1_0", [False, True])
def test_it_crosses_from_one_file_to_the_next(tmp_path, is_of_release_1_0):
    split_video(write_video(tmp_path / "a.mp4", ramp(FRAMES)), tmp_path / "clips", 2)
    location = store(tmp_path / "clips")
    if is_of_release_1_0:
        with Database(location) as database, database.writing() as connection:
            connection.execute(update(recordings).values(playback=None))
    check(cut(location), 30, 60)


def test_it_plays_a_folder_of_frames(tmp_path):
    (tmp_path / "frames").mkdir()
    for number, image in enumerate(ramp(FRAMES)):
        cv2.imwrite(str(tmp_path / "frames" / f"{number}.png"), image)
    check(cut(store(tmp_path / "frames", fps=10)), 30, 60)


def test_a_copied_study_keeps_its_clips_though_the_oldest_is_deleted(tmp_path):
    study, copy = tmp_path / "study", tmp_path / "copy"
    study.mkdir()
    split_video(write_video(tmp_path / "a.mp4", ramp(FRAMES)), study / "clips", 2)
    store(study / "clips")
    shutil.copytree(study, copy)
    (copy / "clips" / "clip0.ts").unlink()
    check(cut(copy / "reid.db", lambda path: path.is_relative_to(copy)), 30, 60)


def test_sound_that_starts_late_does_not_stop_it(tmp_path):
    assert cut(store(write_late_audio(tmp_path / "a.mpg"), fps=400))


def test_it_refuses_a_video_that_is_barred_or_was_replaced(tmp_path):
    location = store(write_video(tmp_path / "a.mp4", ramp(FRAMES)))
    with pytest.raises(InputError, match="outside the folders"):
        cut(location, lambda _: False)
    write_video(tmp_path / "a.mp4", ramp(FRAMES - 1))
    with pytest.raises(InputError, match="no longer the video"):
        cut(location)
