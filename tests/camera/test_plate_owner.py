import numpy as np

from reid_app.camera.gallery import Snapshot
from reid_app.camera.plate_owner import own_plate
from reid_app.plates.engine import PlateBox

CAR = (100, 100, 400, 340)


def shot(box, *neighbours):
    others = np.array(neighbours, float).reshape(-1, 4)
    return Snapshot(0.0, np.zeros((1, 1, 3), np.uint8), box, others, size=1.0, is_whole=True)


def plate_at(x, y, score=0.8):
    return PlateBox((x - 35, y - 12, x + 35, y + 12), score)


def test_a_plate_outside_the_box_is_not_its_own():
    assert own_plate([plate_at(430, 280)], shot(CAR)) is None


def test_its_own_plate_beats_a_clearer_one_in_the_corner():
    own = plate_at(250, 280, score=0.5)
    assert own_plate([plate_at(375, 120, score=0.9), own], shot(CAR)) is own


def test_a_parked_car_behind_keeps_its_plate():
    parked, plate = (290, 0, 470, 150), plate_at(380, 115)
    assert own_plate([plate], shot(CAR, parked)) is None
    assert own_plate([plate], shot(parked, CAR)) is plate


def test_a_bus_does_not_take_the_plate_of_the_car_in_front():
    bus, plate = (60, -100, 440, 320), plate_at(250, 275)
    assert own_plate([plate], shot(bus, CAR)) is None
    assert own_plate([plate], shot(CAR, bus)) is plate
