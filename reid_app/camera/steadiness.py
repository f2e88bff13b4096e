"""Follows the camera's own sway, and warns when its view has moved for good."""

import logging
import math
from datetime import timedelta

import numpy as np

from reid_app.geometry.boxes import coverage
from reid_app.records import Floats, Image, Mask, Size
from reid_app.vision.registration import likeliest_shift, structure, tile_agreement, tile_boxes

log = logging.getLogger(__name__)

_TILES = tile_boxes()
_MAX_OBJECT_SHARE = 0.5  # of a tile; a vehicle that fills the picture is not the camera moving
_MIN_AGREEMENT = 0.5  # a tile's correlation with the reference, where it shows the same place
_MIN_GAIN = 0.1  # in correlation, for a tile to prefer one shift to another
_MIN_TILES_FOR_SHIFT = 6
_MIN_TILES_TO_RECOGNISE = 3
_MIN_TILES_TO_JUDGE = 12  # with fewer that are neither blank nor hidden, nothing can be said
_MIN_STEP_PX = 0.4  # of the motion view; less is the estimate's own error

_REFRESH_SECONDS = 10.0  # the reference keeps up with the light
_MIN_MOVE_SHARE = 0.02  # of the frame's long side: about where a line begins to miss a lane
_REST_SECONDS = 4.0  # a camera that sways is never at rest for this long
_LOST_SECONDS = 20.0  # glare and spray pass sooner
_LAST_SECONDS = 1.5  # either of those, when the input ends first
_MAX_STEP_SECONDS = 60.0  # over a longer break, day may have turned to night


class ViewMonitor:
    """Compares each view with a reference of the empty scene, so that errors do not add up."""

    def __init__(self, camera: str, size: Size) -> None:
        self._camera, self._size = camera, size
        self._reference: Image | None = None
        self._reference_seconds = self._seconds = self._rest_seconds = 0.0
        self._lost_seconds = math.inf  # since when the scene has not been recognised
        self._offset: Floats = np.zeros(2)  # from the reference, in the view's pixels
        self._unreported_px: Floats = np.zeros(2)  # the reference's own offset, in the frame's
        self._scale = 1.0

    @property
    def is_home(self) -> bool:
        return not self._offset.any()

    def update(self, seconds: float, view: Image, objects: Floats) -> Floats | None:
        """How far the picture has moved since the last call, in the frame's pixels, if known."""
        now, self._scale = structure(view), self._size[0] / view.shape[1]
        is_after_break, self._seconds = seconds - self._seconds > _MAX_STEP_SECONDS, seconds
        if self._reference is None:
            self._adopt(now)
            return np.zeros(2)
        is_clear = coverage(_TILES * (self._size * 2), objects).sum(axis=1) < _MAX_OBJECT_SHARE
        offset, agreement = self._locate(self._reference, now, is_clear)
        if (agreement >= _MIN_AGREEMENT).sum() < _MIN_TILES_TO_RECOGNISE:
            can_judge = np.isfinite(agreement).sum() >= _MIN_TILES_TO_JUDGE and not is_after_break
            self._note_unrecognised(now, can_judge=bool(can_judge))
            return None
        step, self._offset, self._lost_seconds = offset - self._offset, offset, math.inf
        if step.any():
            self._rest_seconds = seconds
        is_due = seconds - self._reference_seconds >= _REFRESH_SECONDS or not self.is_home
        if is_due and seconds - self._rest_seconds >= _REST_SECONDS:
            self._settle()
            self._adopt(now)
        return np.asarray(step * self._scale)

    def finish(self) -> None:
        if self._seconds - self._lost_seconds >= _LAST_SECONDS:
            self._warn_of_new_view()
        elif self._seconds - self._rest_seconds >= _LAST_SECONDS:
            self._settle()

    def _locate(self, reference: Image, now: Image, is_clear: Mask) -> tuple[Floats, Floats]:
        """The offset that most of the scene agrees on, and the clear tiles' agreement with it."""
        staying = tile_agreement(reference, now, self._offset)[is_clear]
        shift = likeliest_shift(reference, now)
        if np.abs(shift - self._offset).max() < _MIN_STEP_PX:
            return self._offset, staying
        moving = tile_agreement(reference, now, shift)[is_clear]
        gains = np.nan_to_num(moving) - np.nan_to_num(staying)
        ayes = ((gains > _MIN_GAIN) & (moving >= _MIN_AGREEMENT)).sum()
        noes = ((gains < -_MIN_GAIN) & (staying >= _MIN_AGREEMENT)).sum()
        if ayes < max(_MIN_TILES_FOR_SHIFT, 2 * noes):
            return self._offset, staying
        return np.where(np.abs(shift) < _MIN_STEP_PX, 0.0, shift), moving

    def _note_unrecognised(self, now: Image, *, can_judge: bool) -> None:
        self._lost_seconds = min(self._lost_seconds, self._seconds) if can_judge else math.inf
        if self._seconds - self._lost_seconds >= _LOST_SECONDS:
            self._warn_of_new_view()
            self._adopt(now)
        elif not can_judge and self._seconds - self._reference_seconds >= _MAX_STEP_SECONDS:
            self._adopt(now)

    def _adopt(self, now: Image) -> None:
        self._reference, self._reference_seconds = now, self._seconds
        self._offset, self._lost_seconds = np.zeros(2), math.inf

    def _settle(self) -> None:
        self._unreported_px = self._unreported_px + self._offset * self._scale
        if (distance_px := np.hypot(*self._unreported_px)) >= _MIN_MOVE_SHARE * max(self._size):
            self._unreported_px = np.zeros(2)
            log.warning(
                "camera %s: the view moved by %d pixels, %s after the start, and stayed there. "
                "Its zones, line and calibration may no longer fit: check them",
                self._camera,
                distance_px,
                timedelta(seconds=round(self._rest_seconds)),
            )

    def _warn_of_new_view(self) -> None:
        log.warning(
            "camera %s: the view moved or was blocked, %s after the start, and has not come back. "
            "Its zones, line and calibration may no longer fit: check them",
            self._camera,
            timedelta(seconds=round(self._lost_seconds)),
        )
