"""Says why, when vehicles pass and almost no plate is read, and what to set."""

import logging
from collections.abc import Sequence
from typing import NamedTuple

import cv2
import numpy as np

from reid_app.camera.gallery import Snapshot
from reid_app.camera.legibility import car_width_px
from reid_app.camera.turn_probe import READ_CONFIDENCE, TurnProbe
from reid_app.plates.voting import SURE
from reid_app.records import Floats, Image, Plate
from reid_app.sources.frames import Frame
from reid_app.tracking.tracker import Tracklet
from reid_app.vision.images import resize, scaled_size, size_of

log = logging.getLogger(__name__)

_MIN_VEHICLES = 3
_MIN_LATER_VEHICLES = 20  # or a long run's last few would speak for it
_REVIEW_VEHICLES = 30  # a long run need not end before it warns
_MAX_READ_SHARE = 0.25
_EXAMPLES = 5
_FIRST_PROBE_OFFERS = 100  # half a minute of movement
_PROBE_BACKOFF = 4  # a probe costs as much as a dozen vehicles' searches
_PLATE_SHARE_OF_CAR = 0.22  # 40 cm of 180
_MIN_PLATE_WIDTH_PX = 60
_DARK_LEVEL = 55  # of 255, which three quarters of a vehicle's picture stay under
_JUDGED_WIDTH_PX = 300  # of a car whose plate is just large enough
_BLURRED = 0.33  # real vehicles with legible plates measure 0.07 to 0.31

_TURNED = (
    "camera %(camera)s: almost no plate is read, because the picture is turned. Set "
    "rotate = %(rotate)d for this camera in the site file, and draw its zones upright"
)
_SMALL = (
    "camera %(camera)s: plates were read on %(read)d of %(passed)d passing vehicles. They are too "
    "small: about %(width)d pixels across on the nearest, where %(needed)d are needed. Zoom in, or "
    "set source to the camera's main stream"
)
_DARK = (
    "camera %(camera)s: plates were read on %(read)d of %(passed)d passing vehicles. The picture "
    "is too dark: light the road, or turn on the camera's infrared"
)
_BLURRY = (
    "camera %(camera)s: plates were read on %(read)d of %(passed)d passing vehicles. The picture "
    "is blurred: set the camera's shutter to 1/1000 s, check its focus, and raise its bit rate"
)
_UNSEEN = (
    "camera %(camera)s: plates were read on %(read)d of %(passed)d passing vehicles, and the "
    "picture shows no cause. Aim the camera at their fronts or rears, and zoom in. If plates are "
    "not wanted, set enabled = false under [plates]"
)


class _Example(NamedTuple):
    """The best view of a vehicle whose plate was not read."""

    width_px: float  # as a car's
    shot: Snapshot


class PlateAdvisor:
    """It changes no result, so a resumed run need not remember what it saw."""

    def __init__(self, probe: TurnProbe, camera: str, rotate: int) -> None:
        self._probe, self._camera, self._rotate = probe, camera, rotate
        self._examples: list[_Example] = []
        self._passed = self._read = 0
        self._min_vehicles = _MIN_VEHICLES
        self._probe_after = _FIRST_PROBE_OFFERS
        self._is_upright = False
        self._said: set[str] = set()
        self._blamed: list[tuple[str, dict[str, float]]] = []  # held until the probe has answered

    def observe(self, frame: Frame, moving: Floats) -> None:
        if self._probe.is_running:
            self._advance()
        elif self._may_be_turned:
            self._probe.offer(frame, moving)
            if self._probe.offered >= self._probe_after:
                self._try_turning()

    def note(self, tracklet: Tracklet, shots: Sequence[Snapshot], plate: Plate | None) -> None:
        confidence = (plate.confidence or 0) if plate else 0
        self._is_upright |= confidence >= SURE
        if not shots or tracklet.parked or tracklet.noise:
            return
        self._passed += 1
        if confidence >= READ_CONFIDENCE:
            self._read += 1
        else:
            shot = max(shots, key=lambda shot: (shot.is_whole, shot.size))
            self._examples.append(_Example(car_width_px(shot, tracklet.object_class), shot))
            self._examples.sort(key=lambda one: -one.width_px)
            del self._examples[_EXAMPLES:]
        if self._passed >= _REVIEW_VEHICLES:
            self._review()

    def finish(self) -> None:
        self._try_turning_once()
        self._review()
        while self._probe.is_running:
            self._advance()

    @property
    def _may_be_turned(self) -> bool:
        return not self._is_upright and _TURNED not in self._said

    def _try_turning_once(self) -> None:
        if self._may_be_turned and self._probe_after == _FIRST_PROBE_OFFERS:
            self._try_turning()

    def _try_turning(self) -> None:
        self._probe_after *= _PROBE_BACKOFF
        self._probe.begin(one.shot.image for one in self._examples)

    def _advance(self) -> None:
        """Take the probe's next step. Other causes are named only once it has found no turn."""
        if self._probe.is_running and (turn_deg := self._probe.step()):
            self._say(_TURNED, rotate=(self._rotate + turn_deg) % 360)
        if not self._probe.is_running:
            for cause, facts in self._blamed if _TURNED not in self._said else ():
                self._say(cause, **facts)
            self._blamed = []

    def _review(self) -> None:
        """Judge the vehicles that have passed since the last review."""
        if self._examples and self._read <= _MAX_READ_SHARE * self._passed:
            self._try_turning_once()
            self._blame_picture()
            self._advance()
        self._min_vehicles = _MIN_LATER_VEHICLES
        self._examples, self._passed, self._read = [], 0, 0

    def _blame_picture(self) -> None:
        width = _PLATE_SHARE_OF_CAR * float(np.median([one.width_px for one in self._examples]))
        facts = {"read": self._read, "passed": self._passed, "needed": _MIN_PLATE_WIDTH_PX}
        for cause in _causes([one.shot.tight() for one in self._examples], width):
            # Darkness hides most vehicles as well, so few are needed to tell.
            if self._passed >= self._min_vehicles or (cause == _DARK and not self._is_upright):
                self._blamed.append((cause, {"width": width, **facts}))

    def _say(self, message: str, **facts: float) -> None:
        if message not in self._said:
            self._said.add(message)
            log.warning(message, {"camera": self._camera, **facts})


def _causes(crops: Sequence[Image], plate_width_px: float) -> list[str]:
    greys = [cv2.cvtColor(one, cv2.COLOR_BGR2GRAY) for one in crops]
    is_dark = np.median([np.percentile(one, 75) for one in greys]) < _DARK_LEVEL
    is_small = plate_width_px < _MIN_PLATE_WIDTH_PX
    is_blurred = not is_dark and np.median([_blur(one) for one in greys]) > _BLURRED
    found = {_DARK: is_dark, _SMALL: is_small, _BLURRY: is_blurred}
    return [cause for cause, holds in found.items() if holds] or [_UNSEEN]


def _blur(grey: Image) -> float:
    """From 0 to 1: the share of the picture's edges that survives blurring it again.

    After Crete et al., "The blur effect: perception and estimation with a new no-reference
    perceptual blur metric" (2007), but on squared steps, so that noise counts for little.
    """
    scale = min(_JUDGED_WIDTH_PX / grey.shape[1], 1)
    pixels = resize(grey, scaled_size(size_of(grey), scale)).astype(np.float32)

    def surviving(axis: int, kernel: tuple[int, int]) -> float:
        before, after = (np.diff(one, axis=axis) ** 2 for one in (pixels, cv2.blur(pixels, kernel)))
        return float(after.sum() / (before.sum() + 1))

    return max(surviving(0, (1, 9)), surviving(1, (9, 1)))
