from fractions import Fraction

import numpy as np
import pytest

from reid_app.camera.describing import Origin
from reid_app.camera.square_pixels import SquarePixels
from reid_app.config.camera import Camera
from reid_app.records import Sighting, Trajectory
from reid_app.sources.frames import FilePixels, Frame
from reid_app.vision.images import encode_jpeg

CAMERA = Camera(
    line=((10, 20), (30, 20)),
    zones={"gate": {"kind": "entry", "polygon": [(0, 0), (10, 0), (10, 40)]}},
    homography=[[0.1, 0, 0], [0, 0.1, 0], [0, 0, 1]],
)


@pytest.mark.parametrize(("aspect", "scale"), [(Fraction(2), (2, 1)), (Fraction(1, 2), (1, 2))])
def test_pictures_and_zones_are_stretched_and_results_are_in_stored_pixels(tmp_path, aspect, scale):
    image = np.zeros((64, 48, 3), np.uint8)
    image[16:32, 8:24] = 255
    (tmp_path / "a.jpg").write_bytes(encode_jpeg(image, 64))
    square = SquarePixels(Origin("a", CAMERA, 0, "key"), (48, 64), aspect)
    box = np.multiply([8, 16, 24, 32], scale * 2)

    shown = square.frame(Frame(1, 0, FilePixels(tmp_path / "a.jpg", (48, 64)))).crop(tuple(box))
    assert shown.shape[1::-1] == (16 * scale[0], 16 * scale[1]) and shown.min() > 240
    assert square.origin.settings.line[1] == (30 * scale[0], 20 * scale[1])
    assert square.origin.settings.zones["gate"].polygon[2] == (10 * scale[0], 40 * scale[1])

    path = Trajectory(np.array([1]), np.zeros(1), box[None].astype(float), np.ones(1))
    heading = np.degrees(np.arctan2(scale[1], scale[0]))
    [seen] = square.sightings([Sighting("a", "1", 0, 0, 0, heading_deg=heading, trajectory=path)])
    assert seen.trajectory.boxes.tolist() == [[8, 16, 24, 32]]
    assert (seen.heading_deg, *seen.trajectory.ground_m[0]) == pytest.approx((45, 1.6, 3.2))
