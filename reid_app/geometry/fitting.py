"""Makes a camera's `Calibration` from whichever form the site file gives.

The four ways to fit point pairs are those of Huang et al. 2023, section 4.3.
"""

from dataclasses import dataclass

import cv2
import numpy as np

from reid_app.config.calibration import CalibrationSettings, is_singular
from reid_app.config.camera import Camera
from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.geometry.calibration import Calibration, Lens
from reid_app.records import Floats, Mask

_FITS = {"least_squares": 0, "ransac": cv2.RANSAC, "lmeds": cv2.LMEDS, "prosac": cv2.USAC_PROSAC}
_MAX_CLICK_ERROR_PX = 8.0  # a pair that misses by more was misplaced, not merely imprecise


@dataclass(frozen=True)
class FitError:
    """How far a fitted homography misses the point pairs that it used."""

    rms_m: float
    max_m: float
    rms_px: float
    pairs: int
    set_aside: tuple[int, ...]  # counted from 1

    def __str__(self) -> str:
        if self.pairs == 4:
            return "4 point pairs always fit exactly; add more to measure the error"
        aside = f"; set aside: {', '.join(map(str, self.set_aside))}" if self.set_aside else ""
        return (
            f"{self.pairs} point pairs, error {self.rms_m:.2f} m or {self.rms_px:.1f} px "
            f"(worst {self.max_m:.2f} m){aside}"
        )


def calibrations_of(site: Site) -> dict[str, Calibration]:
    """Those of the calibrated cameras, in the site file's order."""
    found = {name: calibration_of(name, camera) for name, camera in site.cameras.items()}
    return {name: calibration for name, calibration in found.items() if calibration}


def calibration_of(name: str, camera: Camera) -> Calibration | None:
    if camera.homography:
        return Calibration(np.array(camera.homography))
    if (given := camera.calibration) is None:
        return None
    if given.points:
        return _fitted(name, given)[0]
    projection = _projection(given) / (*[given.metres_per_unit] * 3, 1)
    projection *= np.sign(np.linalg.det(projection[:, :3])) if given.projection else 1
    from_ground = projection[:, [0, 1, 3]]
    if is_singular(from_ground):
        raise InputError(f"cameras.{name}.calibration: it puts the camera in the ground, z = 0")
    lens = None
    if any(given.distortion):
        lens = Lens(np.array(given.intrinsics), np.array(given.distortion))
    return Calibration(np.linalg.inv(from_ground), projection, lens)


def fit_error(name: str, camera: Camera) -> FitError | None:
    """None unless the camera is calibrated by point pairs."""
    if camera.calibration is None or not camera.calibration.points:
        return None
    calibration, used = _fitted(name, camera.calibration)
    pixels, ground_m = (side[used] for side in _pairs(camera.calibration))
    metres = np.linalg.norm(calibration.to_ground(pixels) - ground_m, axis=1)
    misses_px = np.linalg.norm(calibration.to_pixels(ground_m) - pixels, axis=1)
    return FitError(
        rms_m=float(np.sqrt(np.mean(metres**2))),
        max_m=float(metres.max()),
        rms_px=float(np.sqrt(np.mean(misses_px**2))),
        pairs=len(used),
        set_aside=tuple((np.flatnonzero(~used) + 1).tolist()),
    )


def _projection(given: CalibrationSettings) -> Floats:
    if given.projection:
        return np.array(given.projection)
    turn = np.array(given.rotation)
    rotation = cv2.Rodrigues(turn)[0] if len(turn) == 3 else turn.reshape(3, 3)
    pose = np.column_stack([rotation, np.array(given.translation)])
    return np.asarray(np.array(given.intrinsics) @ pose)


def _pairs(given: CalibrationSettings) -> tuple[Floats, Floats]:
    points = np.array(given.points)
    return points[:, :2], points[:, 2:] * given.metres_per_unit


def _fitted(name: str, given: CalibrationSettings) -> tuple[Calibration, Mask]:
    """Fitted from the ground to the picture, because it is the clicks that are imprecise."""
    pixels, ground_m = _pairs(given)
    middle = ground_m.mean(axis=0)  # OpenCV works in single precision, too coarse for UTM
    centred = ground_m - middle
    # PROSAC takes a mirrored set of points for a bad sample, so it is tried both ways round.
    attempts = [
        cv2.findHomography(centred * flip, pixels, _FITS[given.fit], _MAX_CLICK_ERROR_PX)[1]
        for flip in (np.array([1, 1]), np.array([1, -1]))
    ]
    used = max((np.zeros(len(pixels)) if kept is None else kept for kept in attempts), key=np.sum)
    used = used.ravel().astype(bool) | (given.fit == "least_squares")
    to_pixels = cv2.findHomography(centred[used], pixels[used])[0] if used.sum() >= 4 else None
    if to_pixels is not None and not is_singular(to_pixels):
        shift = np.array([[1, 0, middle[0]], [0, 1, middle[1]], [0, 0, 1]])
        calibration = Calibration(shift @ np.linalg.inv(to_pixels)).facing(pixels[used])
        if np.isfinite(calibration.to_ground(pixels[used])).all():
            return calibration, used
    raise InputError(
        f"cameras.{name}.calibration.points: no view of flat ground fits these pairs; "
        "check that no two are swapped"
    )
