import io
from datetime import UTC

import av
import cv2
import numpy as np
import pytest

from reid_app.errors import InputError
from reid_app.pipeline.clips import cut_clip
from reid_app.records import Trajectory
from reid_app.review.journeys import Filmed
from reid_app.sources.footage import fingerprint, open_footage
from reid_app.sources.video import Decoding
from tests.media import ramp, split_video, write_video

FRAMES = 80


def filmed(source, fps=None):
    """Something seen in frames 41 to 51, on the clock that a run would have used."""
    footage = open_footage(str(source), fps, UTC)
    seconds = np.array([frame.seconds for frame in footage.frames(Decoding(fps))])[40:51]
    boxes = np.tile([84.0, 4, 92, 12], (11, 1))
    path = Trajectory(np.arange(41, 52), seconds, boxes, np.ones(11))
    return Filmed(str(source), fingerprint(footage.files[:1]), path)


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
    video = write_video(tmp_path / name, ramp(FRAMES))
    check(cut_clip(filmed(video), UTC, None, bool), 30, 60)


def test_it_follows_a_camera_whose_rate_is_set(tmp_path):
    video = write_video(tmp_path / "a.mp4", ramp(FRAMES))
    check(cut_clip(filmed(video, 5), UTC, 5, bool), 35, 55)


def test_it_crosses_from_one_file_to_the_next(tmp_path):
    split_video(write_video(tmp_path / "a.mp4", ramp(FRAMES)), tmp_path / "clips", 2)
    check(cut_clip(filmed(tmp_path / "clips"), UTC, None, bool), 30, 60)


def test_it_plays_a_folder_of_frames(tmp_path):
    for number, image in enumerate(ramp(FRAMES)):
        cv2.imwrite(str(tmp_path / f"{number}.png"), image)
    check(cut_clip(filmed(tmp_path, 10), UTC, None, bool), 30, 60)


def test_it_refuses_a_video_that_is_barred_or_was_replaced(tmp_path):
    seen = filmed(write_video(tmp_path / "a.mp4", ramp(FRAMES)))
    with pytest.raises(InputError, match="outside the folders"):
        cut_clip(seen, UTC, None, lambda _: False)
    write_video(tmp_path / "a.mp4", ramp(FRAMES - 1))
    with pytest.raises(InputError, match="no longer the video"):
        cut_clip(seen, UTC, None, bool)
