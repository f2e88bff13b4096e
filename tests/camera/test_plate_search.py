"""Rendered cars on a road, with true boxes and the real plate networks."""

from types import SimpleNamespace

import cv2
import numpy as np
import pytest

from benchmarks.plates_data import engine_for
from reid_app.camera.gallery import CropGallery
from reid_app.camera.legibility import LegibilityMap
from reid_app.camera.plate_advice import PlateAdvisor
from reid_app.camera.plate_search import PlateSearcher
from reid_app.camera.presets import BUDGETS
from reid_app.camera.saved_state import SavedState
from reid_app.camera.scenery import Scenery
from reid_app.camera.turn_probe import TurnProbe
from reid_app.config.tracking import Zone
from reid_app.records import Trajectory
from reid_app.sources.frames import Frame
from reid_app.vision.images import resize
from tests.media import write_video
from tests.plates.scenes import BLACK, BODY, WHITE, car, plate

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

SIZE = (1280, 720)
ROAD = np.random.default_rng(0).integers(105, 120, (*SIZE[::-1], 3), dtype=np.uint8)
KRT, FXP = car(plate("KRT-4827"))[0], car(plate("FXP-3952"))[0]
NO_PLATE = car(np.full((130, 400, 3), BODY, np.uint8))[0]
CAPTION = cv2.resize(plate("CAM 0412", BLACK, WHITE), (150, 50), interpolation=cv2.INTER_AREA)
DRIVING = [(400, y) for y in (20, 120, 220, 320)]
NOTHING_MOVES = np.empty((0, 4))


class Pixels:
    def __init__(self, image):
        self.image, self.size = image, image.shape[1::-1]

    def region(self, bounds, size):
        return resize(self.image[bounds[1] : bounds[3], bounds[0] : bounds[2]], size).copy()


def pasted(ground, picture, x, y):
    image = ground.copy()
    image[y : y + len(picture), x : x + picture.shape[1]] = picture
    return image


def captioned(image):
    return pasted(image, CAPTION, 565, 575)


class Camera:
    def __init__(self, zones=None, effect=lambda image: image, step_seconds=0.7):
        self.engine, self.effect, self.step_seconds = engine_for("br"), effect, step_seconds
        advisor = PlateAdvisor(TurnProbe(self.engine, 288), "gate", rotate=0)
        scenery, legibility = Scenery(SIZE, zones or {}), LegibilityMap(SIZE)
        self.plates = PlateSearcher(self.engine, BUDGETS["balanced"], scenery, legibility, advisor)
        self.seconds = 0.0

    def show(self, image, is_idle=False):
        self.seconds += self.step_seconds
        frame = Frame(0, self.seconds, Pixels(self.effect(image)))
        self.plates.observe(frame, NOTHING_MOVES, is_idle=is_idle)
        return frame

    def follow(self, body, places, then=(ROAD,) * 3, parked=False):
        """The search of a car that stands at each place in turn."""
        gallery, times = CropGallery(8), []
        boxes = [(x, y, x + body.shape[1], y + len(body)) for x, y in places]
        for box in boxes:
            seen = SimpleNamespace(
                track_id=1, box=box, score=0.9, object_class="car", confirmed=True, occluded=False
            )
            gallery.offer(self.show(pasted(ROAD, body, *box[:2])), [seen])
            times.append(self.seconds)
        for image in then:
            self.show(image)
        rows = np.arange(len(times))
        path = Trajectory(rows, np.array(times), np.array(boxes, float), np.ones(len(rows)))
        tracklet = SimpleNamespace(trajectory=path, object_class="car", noise=False, parked=parked)
        return self.plates.search(tracklet, gallery.pop([1]))

    def read(self, *arguments, **options):
        found = self.follow(*arguments, **options).plate
        return found and found.text


def test_a_caption_is_legible_but_is_no_passing_cars_plate():
    camera = Camera(effect=captioned)
    texts = [
        read.text
        for read, _ in camera.engine.read_photo(captioned(pasted(ROAD, NO_PLATE, 400, 320)))
    ]
    assert texts == ["CAM0412"]
    assert camera.read(NO_PLATE, [(400, y) for y in (260, 300, 330, 360)]) is None
    assert camera.read(KRT, DRIVING) == "KRT4827"


def test_a_car_that_waits_under_a_caption_until_the_end():
    camera = Camera(effect=captioned)
    camera.show(ROAD, is_idle=True)
    assert camera.read(NO_PLATE, [(400, 330)] * 6, then=()) is None


@pytest.mark.parametrize(
    ("places", "then"),
    [
        ([(400, 320)] * 10, ()),
        ([(400, 20), *[(400, 320)] * 10], ()),
        ([(400, 320)] * 10, [ROAD] * 3),
        ([(400, 320)] * 3, [pasted(ROAD, KRT, 400, 320)] * 9),
        ([(400, 320)] * 3, [pasted(ROAD, FXP, 400, 320)] * 9),
    ],
    ids=["parked", "arrives", "leaves", "its track is lost", "the next takes its place"],
)
def test_a_standing_cars_plate_is_read(places, then):
    assert Camera().read(KRT, places, then) == "KRT4827"


def test_an_ignore_zone_hides_text():
    zone = Zone(kind="ignore", polygon=[(560, 490), (720, 490), (720, 550), (560, 550)])
    assert Camera({"caption": zone}).read(KRT, [(400, 320)] * 3) is None
    assert Camera({"caption": zone}).read(KRT, DRIVING) == "KRT4827"


def test_a_caption_starts_no_track_but_a_moving_plate_may():
    camera = Camera(effect=captioned)
    camera.show(ROAD), camera.show(ROAD)
    frame = camera.show(pasted(ROAD, KRT, 400, 120))
    view = frame.image(), (0, 0, *SIZE), frame.seconds
    assert camera.plates.scenery.always_showed((560, 570, 720, 630), *view)
    assert not camera.plates.scenery.always_showed((570, 295, 710, 345), *view)


SMUDGED = cv2.GaussianBlur(KRT, (0, 0), 7)
LANE = [(400, 300)]


def weary_camera():
    """In dense traffic, after a dozen plates that could not be read."""
    camera = Camera(step_seconds=0.15)
    for _ in range(12):
        camera.follow(SMUDGED, LANE, then=())
    return camera


def test_hopeless_views_are_skipped_until_a_sample_is_read():
    camera = weary_camera()
    reads = [camera.read(KRT, LANE, then=()) for _ in range(10)]
    skipped = reads.index("KRT4827")
    assert 0 < skipped <= 7  # a second's worth
    assert reads[skipped:] == ["KRT4827"] * (10 - skipped)


def test_other_places_and_larger_vehicles_are_still_searched():
    assert weary_camera().read(KRT, [(780, 10)], then=()) == "KRT4827"
    assert weary_camera().read(resize(KRT, (680, 510)), [(300, 200)], then=()) == "KRT4827"


def test_a_resumed_search_skips_what_a_whole_one_does():
    whole, resumed = Camera(step_seconds=0.15), Camera(step_seconds=0.15)
    states = [SavedState(one.plates, shared=[one.engine]) for one in (whole, resumed)]
    for _ in range(12):
        whole.follow(SMUDGED, LANE, then=())
    states[1].restore(states[0].save())
    resumed.seconds = whole.seconds
    reads = [[one.read(KRT, LANE, then=()) for _ in range(7)] for one in (whole, resumed)]
    assert reads[0] == reads[1]
    assert set(reads[0]) == {None, "KRT4827"}


def test_an_empty_road_leaves_nothing_learned():
    camera = weary_camera()
    camera.show(ROAD, is_idle=True)
    assert camera.read(KRT, LANE, then=()) == "KRT4827"


@pytest.mark.parametrize(
    ("body", "advice"),
    [
        (resize(KRT, (96, 72)), "too small"),
        (SMUDGED, "blurred"),
        (cv2.blur(KRT, (1, 45)), "blurred"),
        (NO_PLATE // 6, "too dark"),
        (NO_PLATE, "fronts or rears"),
        (np.rot90(KRT), "rotate = 90"),
        (np.rot90(KRT, 2), "rotate = 180"),
        (np.rot90(KRT, 3), "rotate = 270"),
        (KRT, None),
    ],
)
def test_the_advice_names_the_cause(body, advice, caplog):
    camera = Camera()
    for _ in range(3):
        camera.follow(body, [(400, 200)], then=())
    camera.plates.advisor.finish()
    assert [advice in message for message in caplog.messages] == ([True] if advice else [])


def test_check_says_what_rotate_should_be_though_no_vehicle_is_detected(reid, tmp_path):
    tops = [None] * 3 + list(range(10, 350, 30))
    frames = [ROAD if top is None else pasted(ROAD, KRT, 400, top) for top in tops]
    write_video(tmp_path / "side.mp4", [np.rot90(one).copy() for one in frames], fps=5)
    (tmp_path / "site.toml").write_text('[cameras.gate]\nsource = "side.mp4"\nrotate = 180')
    assert "Set rotate = 90 " in reid("check", "site.toml").stderr
    assert "rotate" not in reid("check", "site.toml", "--trial-seconds", 0).stderr
