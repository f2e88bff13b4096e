"""The pictures, judged by the networks that a user's videos go through."""

import cv2
import numpy as np
import pytest

from reid_app.config.models import ModelSettings
from reid_app.config.plates import PlateSettings
from reid_app.demo.bodies import BODIES
from reid_app.demo.cameras import CAMERAS, VIEW_M
from reid_app.demo.filming import Renderer
from reid_app.demo.traffic import Vehicle
from reid_app.geometry.boxes import iou
from reid_app.plates.engine import PlateEngine
from reid_app.records import MOTOR_VEHICLES
from reid_app.vision.detectors import load_detector
from reid_app.vision.runtime import Runtime

SHAPES = (*BODIES, "motorcycle")


def alone(number, shape, plate="RIO2A18", case="plain"):
    """Far enough from the others to have the picture to itself."""
    lane = int(shape not in ("bus", "box truck", "suv"))
    return Vehicle(number, plate, shape, "red", number, lane, 0, 30 * number, 12, case)


ONE_OF_EACH = [alone(number, shape) for number, shape in enumerate(SHAPES)]
MERCOSUL, OLD = alone(20, "sedan"), alone(21, "suv", "KWM4937")
MUDDY, BARE = alone(22, "sedan", case="muddy-plate"), alone(23, "suv", case="no-front-plate")
LEAVING = alone(24, "sedan", case="turns-off")


@pytest.fixture(scope="module", params=CAMERAS, ids=lambda camera: camera.view)
def camera(request):
    return request.param


@pytest.fixture(scope="module")
def film_at(camera):
    scene = Renderer(camera, [*ONE_OF_EACH, MERCOSUL, OLD, MUDDY, BARE, LEAVING])

    def at(vehicle, away_m):
        to_nose = 0 if camera.sees_fronts else vehicle.length_m
        seconds = vehicle.seconds_at(camera.position[0] + camera.facing * away_m + to_nose)
        picture, boxes = scene.at(seconds)
        return cv2.cvtColor(picture, cv2.COLOR_RGB2BGR), boxes.get(vehicle.id)

    return at


@pytest.fixture(scope="module")
def detector():
    return load_detector(MOTOR_VEHICLES, ModelSettings(), Runtime(), 416)


@pytest.mark.parametrize("vehicle", ONE_OF_EACH, ids=SHAPES)
def test_the_detector_finds_each_shape_where_the_truth_says(film_at, detector, vehicle):
    picture, (x, y, width, height) = film_at(vehicle, 17)
    found = detector.detect(picture)
    assert (
        iou(np.array([[x, y, x + width, y + height]]), found.boxes[found.scores > 0.3]).max() > 0.5
    )


@pytest.mark.parametrize("vehicle", ONE_OF_EACH, ids=SHAPES)
def test_nothing_appears_or_vanishes_inside_the_picture(film_at, vehicle):
    assert film_at(vehicle, VIEW_M[0] + 0.01)[1] is None
    assert film_at(vehicle, VIEW_M[1] - 0.01)[1] is None


def test_a_vehicle_that_turns_off_never_reaches_the_rear_camera(film_at, camera):
    assert (film_at(LEAVING, 20)[1] is not None) == camera.sees_fronts


def test_plates_are_read_unless_they_are_muddy_or_missing(film_at, camera):
    engine = PlateEngine(PlateSettings(region="br"), Runtime())

    def is_read(vehicle):
        picture, (x, y, width, height) = film_at(vehicle, 16)
        crop = picture[y : y + height, x : x + width]
        vote = engine.vote()
        for found in engine.find(crop, 256):
            if reading := engine.read(crop, found):
                vote.add(reading)
        plate = vote.result()
        return plate is not None and plate.text == vehicle.plate

    assert is_read(MERCOSUL)
    assert is_read(OLD)
    assert is_read(MUDDY) == camera.sees_fronts
    assert is_read(BARE) != camera.sees_fronts
