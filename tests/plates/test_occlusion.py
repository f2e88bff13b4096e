import cv2
import numpy as np
import pytest

from benchmarks.plates_data import cases
from reid_app.plates.engine import PlateBox
from reid_app.vision.images import read_image
from tests.plates.scenes import BODY, mounted, plate

PLATE_LEFT, PLATE_WIDTH = 165, 150


def behind_pole(start, end, colour=(140, 140, 140), lean=0.0):
    """The pole covers this stretch of the plate's width."""
    scene, found = mounted(plate("KRT-4827"))
    left, right = (PLATE_LEFT + share * PLATE_WIDTH for share in (start, end))
    shift = 200 * lean
    corners = [(left - shift, 0), (right - shift, 0), (right + shift, 400), (left + shift, 400)]
    return cv2.fillPoly(scene, [np.int32(corners)], colour, cv2.LINE_AA), found


def voted(engine, *views):
    vote = engine.vote()
    for reading in filter(None, (engine.read(*view) for view in views)):
        vote.add(reading)
    return vote


def is_part(text, truth):
    return len(text) == len(truth) and all(a in ("?", b) for a, b in zip(text, truth, strict=True))


@pytest.mark.parametrize(
    "pole", [(0.6, 0.69), (0.6, 0.69, BODY), (0.21, 0.29, (40, 180, 210), 0.1), (0.72, 1.1)]
)
def test_hidden_characters_keep_their_places(engine, pole):
    vote = voted(engine, *[behind_pole(*pole)] * 4)
    assert is_part(vote.result().text, "KRT4827")
    assert "?" in vote.result().text
    assert not vote.settled
    assert vote.result().confidence < 0.75


def test_a_box_that_ends_at_the_pole_gives_no_short_plate(engine):
    scene, found = behind_pole(0.72, 0.85)
    left, top, _, bottom = found.box
    cut = PlateBox((left, top, PLATE_LEFT + 0.75 * PLATE_WIDTH, bottom), 0.7)
    assert is_part(voted(engine, (scene, cut)).result().text, "KRT4827")


def test_frames_fill_in_what_each_other_hid(engine):
    views = [behind_pole(0.6, 0.69)] * 4 + [behind_pole(0.21, 0.29)]
    assert voted(engine, *views).result().text == "KRT4827"


def test_a_pole_beside_the_plate_hides_nothing(engine):
    read = voted(engine, behind_pole(0.98, 1.1)).result()
    assert (read.text, read.confidence > 0.9) == ("KRT4827", True)


def test_real_plates_behind_a_pole_are_partial_or_unread(engine, real_data):
    random, outcomes = np.random.default_rng(3), []
    for case in list(cases("br"))[:12]:
        photo = read_image(case.files[0])
        for _, box in engine.read_photo(photo)[:1]:
            width = box[2] - box[0]
            left = round(box[0] + width * random.uniform(0.2, 0.7))
            photo[:, left : left + round(0.12 * width)] = (70, 110, 130)
            if read := voted(engine, (photo, PlateBox(box, 0.7))).result():
                outcomes.append(is_part(read.text, case.truth))
    assert len(outcomes) >= 5
    assert all(outcomes)
