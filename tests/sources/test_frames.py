from datetime import UTC
from fractions import Fraction

import av
import cv2
import numpy as np
import pytest

from reid_app.sources.footage import open_footage
from tests.media import write_video


def marked():
    upright = np.zeros((64, 96, 3), np.uint8)
    upright[:16, :32] = (0, 0, 250)
    return upright


@pytest.mark.parametrize(("tag", "rotate"), [(0, 90), (0, 180), (0, 270), (90, 90), (180, 270)])
@pytest.mark.parametrize("kind", ["video", "frames"])
def test_rotate_turns_clockwise_after_the_tag(tmp_path, tag, rotate, kind):
    stored = np.rot90(marked(), rotate // 90)
    if kind == "video":
        write_video(tmp_path / "a.mp4", [np.rot90(stored, -tag // 90)], rotation=tag)
    else:
        cv2.imwrite(str(tmp_path / "1.png"), stored)
    footage = open_footage(str(tmp_path), 10, UTC, rotate)
    [frame] = footage.frames()
    assert frame.size == footage.size == (96, 64)
    assert np.abs(frame.image().astype(int) - marked()).mean() < 3


def write_interlaced(path, is_flagged):
    """A bar moves between the fields on the left; a thin line stands on the right."""
    image = np.zeros((128, 192, 3), np.uint8)
    image[::2, 20:40] = image[1::2, 40:60] = 255
    image[61:66, 96:] = 255
    options = {"crf": "5", **({"x264-params": "interlaced=1"} if is_flagged else {})}
    with av.open(str(path), "w") as container:
        stream = container.add_stream("libx264", 25, options, width=192, height=128)
        container.mux(stream.encode(av.VideoFrame.from_ndarray(image, "bgr24")) + stream.encode())
    return image


@pytest.mark.parametrize("is_flagged", [True, False])
@pytest.mark.parametrize("rotate", [0, 90])
def test_what_moves_is_deinterlaced_and_what_stands_keeps_its_detail(tmp_path, is_flagged, rotate):
    image = write_interlaced(tmp_path / "a.mp4", is_flagged)
    [frame] = open_footage(str(tmp_path), None, UTC, rotate).frames()
    halves = (
        [(0, 0, 128, 96), (0, 96, 128, 192)] if rotate else [(0, 0, 96, 128), (96, 0, 192, 128)]
    )
    moving, standing = (np.rot90(frame.crop(half), rotate // 90) for half in halves)
    assert moving[:, 22:38].min() > 230 and moving[:, 42:58].max() < 25
    assert np.abs(standing.astype(int) - image[:, 96:]).max() < 25


@pytest.mark.parametrize(
    ("size", "stated", "rotate", "aspect"),
    [
        ((96, 64), Fraction(2), 0, 2),
        ((96, 64), Fraction(2), 90, 0.5),
        ((96, 64), Fraction(12, 11), 0, 1),
        ((960, 1080), None, 0, 2),
        ((960, 1080), Fraction(1), 0, 1),
    ],
)
def test_the_shape_of_pixels(tmp_path, size, stated, rotate, aspect):
    write_video(tmp_path / "a.mp4", [np.zeros((*size[::-1], 3), np.uint8)], pixel_aspect=stated)
    assert open_footage(str(tmp_path), None, UTC, rotate).pixel_aspect == aspect
