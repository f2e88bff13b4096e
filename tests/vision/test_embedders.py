import subprocess
import sys

import cv2
import numpy as np
import pytest

from reid_app.config.models import GroupModels, ModelSettings
from reid_app.errors import InputError
from reid_app.vision.colour import body_colour, colour_name
from reid_app.vision.embedders import FEATURES, load_embedder
from reid_app.vision.runtime import Runtime
from reid_app.vision.weights import fetch

PLATE = (70, 110, 130, 130)
BGR = {
    "white": (240, 240, 240),
    "silver": (158, 156, 153),
    "grey": (108, 108, 108),
    "black": (22, 20, 20),
    "red": (30, 25, 190),
    "orange": (20, 120, 240),
    "yellow": (30, 210, 235),
    "green": (60, 120, 30),
    "blue": (170, 70, 20),
}


def car(colour, text="ABC1234", light=1.0):
    picture = np.full((160, 200, 3), 118, np.uint8)
    cv2.rectangle(picture, (20, 15), (180, 145), BGR[colour], -1)
    cv2.rectangle(picture, (45, 25), (155, 60), (50, 40, 35), -1)
    cv2.rectangle(picture, PLATE[:2], PLATE[2:], (255, 255, 255), -1)
    cv2.putText(picture, text, (72, 125), cv2.FONT_HERSHEY_PLAIN, 0.7, (0, 0, 0))
    return (picture * light).astype(np.uint8)


def similarity(one, other):
    return one.vector[FEATURES] @ other.vector[FEATURES]


def message(*fields):
    """Protocol buffer fields of small numbers and of bytes, enough to write an ONNX file."""

    def varint(value):
        return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + varint(value >> 7)

    return b"".join(
        varint(tag << 3) + varint(value)
        if isinstance(value, int)
        else varint(tag << 3 | 2) + varint(len(value)) + value
        for tag, value in fields
    )


def onnx_embedder(folder, shape, mean=0.0):
    """A network whose features are the mean of each channel, less `mean`."""
    sides = [(1, message((1, side) if side else (2, b"free"))) for side in shape]
    picture = message((1, b"x"), (2, message((1, message((1, 1), (2, message(*sides)))))))
    pixel_axes = [(8, axis) for axis in ((2, 3) if shape[1] == 3 else (1, 2))]
    axes = message((1, b"axes"), *pixel_axes, (20, 7))
    graph = message(
        (1, message((1, b"x"), (1, b"mean"), (2, b"centred"), (4, b"Sub"))),
        (1, message((1, b"centred"), (2, b"y"), (4, b"ReduceMean"), (5, axes))),
        (5, message((2, 1), (8, b"mean"), (9, np.float32(mean).tobytes()))),
        (11, picture),
        (12, message((1, b"y"))),
    )
    path = folder / "reid.onnx"
    path.write_bytes(message((1, 7), (7, graph), (8, message((2, 13)))))
    return own(path)


def own(path):
    return load_embedder("vehicle", ModelSettings(vehicle=GroupModels(embedder=path)), Runtime())


@pytest.fixture(scope="module")
def embedder():
    return load_embedder("vehicle", ModelSettings(), Runtime())


@pytest.mark.parametrize("colour", BGR)
def test_the_paint_is_named_not_the_road_or_the_glass(colour):
    assert colour_name(body_colour(car(colour))) == colour


def test_one_car_in_other_light_is_nearer_than_another_car(embedder):
    red, shaded, blue = (
        embedder.describe([c]) for c in (car("red"), car("red", light=0.8), car("blue"))
    )
    assert similarity(red, shaded) > similarity(red, blue)


def test_a_masked_plate_leaves_no_trace(embedder):
    crops = car("red"), car("red", "XYZ9876")
    masked, plain = (
        [embedder.describe([crop], [box]).vector for crop in crops] for box in (PLATE, None)
    )
    assert np.array_equal(*masked) and not np.array_equal(*plain)
    assert np.array_equal(crops[0], car("red"))


def test_a_crop_of_one_pixel_is_described(embedder):
    assert np.isfinite(embedder.describe([np.zeros((1, 1, 3), np.uint8)]).vector).all()


def test_once_converted_it_runs_without_torch(embedder):
    code = (
        "import sys; from reid_app.vision.embedders import *;"
        "load_embedder('vehicle', ModelSettings(), Runtime()); sys.exit('torch' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize("shape", [(1, 3, 64, 32), (8, 3, 32, 32), (0, 3, 0, 0), (0, 64, 32, 3)])
def test_an_onnx_network_gets_normalised_rgb_in_its_own_shape(tmp_path, shape):
    found = onnx_embedder(tmp_path, shape).describe([np.full((50, 70, 3), (0, 0, 255), np.uint8)])
    expected = (np.array([1, 0, 0]) - (0.485, 0.456, 0.406)) / (0.229, 0.224, 0.225)
    assert found.vector[FEATURES] == pytest.approx(expected / np.linalg.norm(expected), abs=0.02)
    assert found.model.startswith("onnx-") and found.colour == "red"


def test_a_network_that_normalises_for_itself_gets_plain_pixels(tmp_path):
    found = onnx_embedder(tmp_path, (1, 3, 8, 8), 100).describe(
        [np.full((9, 9, 3), (100, 100, 200), np.uint8)]
    )
    assert found.vector[FEATURES] == pytest.approx([1, 0, 0], abs=0.02)


def test_other_files_are_refused(tmp_path):
    with pytest.raises(InputError, match="not one re-ID vector"):
        own(fetch("ppocr-text"))
    with pytest.raises(InputError, match="three-channel"):
        onnx_embedder(tmp_path, (1, 1, 8, 8))
    with pytest.raises(InputError, match="no such file"):
        own(tmp_path / "absent.onnx")
