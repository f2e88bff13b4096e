import subprocess
import sys
from itertools import islice

import av
import cv2
import numpy as np
import pytest

from reid_app.config.plates import PlateSettings
from reid_app.plates.engine import PlateBox, PlateEngine
from reid_app.plates.rows import find_layout
from reid_app.vision.runtime import Runtime
from tests.plates.scenes import (
    BLACK,
    BLUE,
    BODY,
    RED,
    WHITE,
    car,
    lettering,
    mounted,
    plate,
    two_row_plate,
)


def text_of(engine, scene, found):
    vote = engine.vote()
    if reading := engine.read(scene, found):
        vote.add(reading)
    return vote.result() and vote.result().text


LEGIBLE = {
    "city line": (mounted(plate("KRT-4827")), "KRT4827"),
    "blue band": (mounted(plate("FXP3E52", heading="BRASIL", band=BLUE)), "FXP3E52"),
    "white on red": (mounted(plate("KRT-4827", WHITE, RED)), "KRT4827"),
    "white on black": (mounted(plate("KRT-4827", WHITE, BLACK)), "KRT4827"),
    "dim infrared": (mounted(plate("KRT-4827") // 6, body=(8, 8, 8)), "KRT4827"),
    "tilted": (mounted(plate("KRT-4827"), degrees=18), "KRT4827"),
    "seen from the side": (mounted(plate("KRT-4827"), degrees=-12, shear=0.3), "KRT4827"),
    "far": (mounted(plate("KRT-4827"), width=60), "KRT4827"),
    "two rows": (mounted(two_row_plate("KRT", "4827"), width=80), "KRT4827"),
    "two rows, tilted": (mounted(two_row_plate("FXP", "3E52"), 80, degrees=10), "FXP3E52"),
    "Argentine": (mounted(plate("AE 482 KT")), "AE482KT"),
    "old Argentine": (mounted(plate("KRT 482", WHITE, BLACK)), "KRT482"),
    "British": (mounted(plate("LB57 SXZ")), "LB57SXZ"),
    "a 1 where Brazil has a letter": (mounted(plate("KR 14827")), "KR14827"),
    "a 0 where Brazil has a letter": (mounted(plate("KR 04827")), "KR04827"),
    "a B where Brazil has a digit": (mounted(plate("KRT 48B7")), "KRT48B7"),
    "vanity": (mounted(plate("SPEEDY")), "SPEEDY"),
}


@pytest.mark.parametrize("case", LEGIBLE)
def test_reads(engine, case):
    (scene, found), text = LEGIBLE[case]
    assert text_of(engine, scene, found) == text


def smudged(start, end):
    picture = plate("KRT-4827")
    picture[36:122, start:end] = (60, 90, 120)
    return mounted(picture)


def cut_off(share):
    scene, found = mounted(plate("KRT-4827"))
    left, top, right, bottom = found.box
    edge = round(left + share * (right - left))
    return scene[:, :edge], PlateBox((left, top, edge, bottom), found.score)


NOT_PLATES = {
    "time": mounted(lettering("08:15:42", (400, 70), WHITE, BLACK), body=BLACK),
    "time on a panel": mounted(plate("08:15:42", WHITE, BLACK)),
    "date": mounted(plate("2026-03-02", WHITE, BLACK)),
    "Brazilian date": mounted(plate("02/03/2026", WHITE, BLACK)),
    "caption": mounted(plate("CAM 01", WHITE, BLACK)),
    "sign": mounted(plate("PARE", WHITE, RED)),
    "exit sign": mounted(plate("EXIT 12", WHITE, BLUE)),
    "telephone number": mounted(plate("3255-4827")),
    "lettering": mounted(lettering("TRANSLOG", (400, 70), WHITE, BODY)),
    "badge": mounted(lettering("HB20S", (300, 70), WHITE, BODY)),
    "blank": mounted(np.full((130, 400, 3), WHITE, np.uint8)),
    "blurred": mounted(plate("KRT-4827"), blur=7),
    "tiny": mounted(plate("KRT-4827"), width=20),
    "mud on the end": smudged(278, 390),
    "mud on the last character": smudged(326, 390),
    "mud on the start": smudged(10, 122),
    "mud in the middle": smudged(180, 278),
    "cut between characters": cut_off(0.8),
    "cut through the last character": cut_off(0.87),
    "cut in half": cut_off(0.6),
}


@pytest.mark.parametrize("case", NOT_PLATES)
def test_gives_no_read(engine, case):
    assert text_of(engine, *NOT_PLATES[case]) is None


def test_the_design_tells_a_one_from_an_i(engine):
    assert text_of(engine, *mounted(plate("KRT-4I27"))) == "KRT4127"
    assert text_of(engine, *mounted(plate("KRT4I27", heading="BRASIL", band=BLUE))) == "KRT4I27"


def test_one_near_read_or_two_far_ones_settle_a_vote(engine):
    near, far = engine.vote(), engine.vote()
    near.add(engine.read(*mounted(plate("KRT-4827"), width=160)))
    far.add(engine.read(*mounted(plate("KRT-4827"), width=64)))
    assert (near.settled, far.settled) == (True, False)
    far.add(engine.read(*mounted(plate("KRT-4827"), width=70)))
    assert far.settled


def test_near_and_sharp_reads_weigh_more(engine):
    def weight(**options):
        return engine.read(*mounted(plate("KRT-4827"), **options)).weight

    assert weight(width=180) > 10 * weight(width=60)
    assert weight(width=180) > 2 * weight(width=180, blur=2)


def test_finds_and_reads_the_plate_in_a_photo(engine):
    scene, truth = car(plate("KRT-4827"))
    ((read, box),) = engine.read_photo(scene)
    assert read.text == "KRT4827"
    assert box == pytest.approx(truth.box, abs=20)
    assert engine.find(scene, 640)[0].box == pytest.approx(truth.box, abs=20)


@pytest.mark.parametrize("shape", [(1, 1), (2, 900), (900, 2), (30, 90), (200, 200)])
def test_noise_of_any_shape_has_no_plate(engine, shape):
    noise = np.random.default_rng(1).integers(0, 256, (*shape, 3), dtype=np.uint8)
    assert engine.read_photo(noise) == []


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_flat_bodywork_gives_no_numpy_warning():
    """A running sum over strong edges and then a flat stretch can round to just under zero."""
    for seed in range(40):
        patch = np.random.default_rng(seed).integers(0, 256, (90, 200, 3), dtype=np.uint8)
        patch[20:] = patch[:, 40:] = 6 * seed
        layout = find_layout(patch)
        assert layout is None or layout.rows[0].left < 40  # nothing is found on the flat part


def test_a_users_pattern_admits_what_would_be_refused(engine):
    scene = mounted(plate("3255-4827"))
    fleet = PlateEngine(PlateSettings(region="br", patterns=("####-####",)), Runtime())
    assert text_of(fleet, *scene) == "32554827"


def test_easyocr_reads_without_torch_once_converted(tmp_path):
    PlateEngine(PlateSettings(reader="easyocr"), Runtime()).prepare()
    cv2.imwrite(tmp_path / "plate.png", plate("KRT-4827"))
    script = """
import sys, cv2
from benchmarks.plates import engine_for
print(engine_for("br", "easyocr").read_photo(cv2.imread(sys.argv[1]))[0][0].text)
print("torch" in sys.modules)
"""
    command = [sys.executable, "-c", script, tmp_path / "plate.png"]
    assert subprocess.check_output(command, text=True).split() == ["KRT4827", "False"]


def test_a_czech_plate_at_a_brazilian_site(engine, real_data):
    photo = cv2.imread(real_data / "plates" / "eu" / "042.jpg")
    assert engine.read_photo(photo)[0][0].text == "1B19839"


def frames(path, every):
    with av.open(path) as video:
        for frame in islice(video.decode(video=0), 0, None, every):
            yield np.rot90(frame.to_ndarray(format="bgr24"), frame.rotation // 90).copy()


def test_a_car_coming_up_a_driveway(engine, real_data):
    vote = engine.vote()
    for frame in frames(real_data / "clips" / "driveway-rotated.mp4", every=30):
        for found in engine.find(frame, 640):
            if reading := engine.read(frame, found):
                vote.add(reading)
        if vote.settled:
            break
    assert vote.settled
    assert vote.result().text == "ENX3D32"


def test_no_part_of_a_burnt_in_clock_is_read(engine, real_data):
    frame = next(frames(real_data / "clips" / "parked-and-passing.mp4", every=1))
    for left, right in [(48, 325), (48, 190), (130, 325), (535, 760), (535, 675), (615, 760)]:
        assert text_of(engine, frame, PlateBox((left, 36, right, 82), 0.7)) is None
