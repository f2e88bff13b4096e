"""Pictures that show at a glance whether the cameras' calibrations are right."""

from collections.abc import Mapping
from dataclasses import dataclass

import cv2
import numpy as np

from reid_app.config.camera import Camera
from reid_app.config.site import Site
from reid_app.geometry.calibration import Calibration
from reid_app.geometry.fitting import FitError, calibrations_of, fit_error
from reid_app.records import Floats, Image, Size
from reid_app.vision.images import size_of

_MAP_SIDE = 900
_MAP_MARGIN = 0.05
_BLANK_SIZE = (1280, 720)
_BLANK_GREY = 60
_MAX_GRID_LINES = 30
_POINTS_A_LINE = 200
_PROBES_A_SIDE = 80
_MAX_COARSENESS = 12  # ground this many times coarser than the nearest is too far to be of use
_GRID_COLOUR = (90, 230, 255)
_WHITE = (255, 255, 255)
_COLOURS = ((255, 170, 60), (60, 150, 255), (110, 220, 90), (200, 110, 255), (230, 230, 80))


@dataclass(frozen=True)
class _CameraView:
    name: str
    camera: Camera
    calibration: Calibration
    frame: Image
    seen_m: Floats  # points all over the ground that it sees well


def fit_errors(site: Site) -> dict[str, FitError]:
    """For each camera that is calibrated by point pairs. Each prints as one line."""
    errors = {name: fit_error(name, camera) for name, camera in site.cameras.items()}
    return {name: error for name, error in errors.items() if error}


def calibration_pictures(site: Site, frames: Mapping[str, Image]) -> dict[str, Image]:
    """`NAME-grid` for each calibrated camera, and `map`, which shows all their views from above."""
    views = [
        _view(name, site.cameras[name], calibration, frames.get(name))
        for name, calibration in calibrations_of(site).items()
    ]
    pictures = {f"{view.name}-grid": _with_grid(view) for view in views}
    if grounded := [view for view in views if len(view.seen_m)]:
        pictures["map"] = _map(grounded, frames)
    return pictures


def _view(name: str, camera: Camera, calibration: Calibration, frame: Image | None) -> _CameraView:
    if frame is None:
        frame = np.full((*(camera.size or _BLANK_SIZE)[::-1], 3), _BLANK_GREY, np.uint8)
    probes = _lattice(np.zeros(2), np.array(size_of(frame)) - 1.0, (_PROBES_A_SIDE,) * 2)
    calibration = calibration.facing(probes[-1])
    coarseness = np.linalg.norm(calibration.ground_steps(probes), axis=(-2, -1))
    finest = np.nan_to_num(coarseness, nan=np.inf).min()
    seen_m = calibration.to_ground(probes[coarseness <= finest * _MAX_COARSENESS])
    return _CameraView(name, camera, calibration, frame, seen_m)


def _with_grid(view: _CameraView) -> Image:
    picture = view.frame.copy()
    if not len(view.seen_m):
        _write(picture, "This calibration sees no ground", (8, 18))
        return picture
    step_m, lines = _grid(view.seen_m.min(axis=0), view.seen_m.max(axis=0))
    for line in lines:
        _draw_line(picture, view.calibration.to_pixels(line), _GRID_COLOUR)
    given = view.camera.calibration
    for number, (x, y, *ground) in enumerate(given.points or () if given else (), start=1):
        assert given
        fitted = view.calibration.to_pixels(np.array(ground) * given.metres_per_unit)
        _draw_line(picture, np.array([(x, y), fitted]), (0, 0, 255))
        cv2.circle(picture, (round(x), round(y)), 4, (0, 0, 255), 1, cv2.LINE_AA)
        _write(picture, str(number), (x + 6, y - 6))
    _write(picture, f"{view.name}: squares of {step_m:g} m", (8, 18))
    return picture


def _map(views: list[_CameraView], frames: Mapping[str, Image]) -> Image:
    seen_m = np.concatenate([view.seen_m for view in views])
    margin = _MAP_MARGIN * np.ptp(seen_m, axis=0).max() + 1
    low, high = seen_m.min(axis=0) - margin, seen_m.max(axis=0) + margin
    scale = _MAP_SIDE / (high - low).max()
    width, height = np.ceil((high - low) * scale).astype(int).tolist()

    def on_map(ground_m: Floats) -> Floats:
        return np.asarray((ground_m - (low[0], high[1])) * (scale, -scale))

    ground_m = _lattice(low, high, (width, height))[::-1]
    picture = _blend([view for view in views if view.name in frames], ground_m)
    step_m, lines = _grid(low, high)
    for line in lines:
        _draw_line(picture, on_map(line), (110, 110, 110))
    for number, view in enumerate(views):
        colour = _COLOURS[number % len(_COLOURS)]
        outline = cv2.convexHull(np.rint(on_map(view.seen_m)).astype(np.int32))
        cv2.polylines(picture, [outline], True, colour, 2, cv2.LINE_AA)
        _write(picture, view.name, (8, 40 + 20 * number), colour)
    extent = f"x {low[0]:.0f} to {high[0]:.0f} m, y {low[1]:.0f} to {high[1]:.0f} m"
    _write(picture, f"{extent}; squares of {step_m:g} m", (8, 18))
    return picture


def _blend(views: list[_CameraView], ground_m: Floats) -> Image:
    """The frames laid on the ground. Marks on it coincide if the calibrations agree."""
    total, count = np.zeros((*ground_m.shape[:2], 3)), np.zeros((*ground_m.shape[:2], 1))
    for view in views:
        pixels = np.nan_to_num(view.calibration.to_pixels(ground_m), nan=-1).astype(np.float32)
        shown = ((pixels >= 0) & (pixels < size_of(view.frame))).all(axis=-1, keepdims=True)
        total += shown * cv2.remap(view.frame, pixels[..., 0], pixels[..., 1], cv2.INTER_LINEAR)
        count += shown
    return np.where(count > 0, total / np.maximum(count, 1), _BLANK_GREY / 2).astype(np.uint8)


def _lattice(low: Floats, high: Floats, size: Size) -> Floats:
    return np.stack(np.meshgrid(*map(np.linspace, low, high, size)), axis=-1)


def _grid(low: Floats, high: Floats) -> tuple[float, list[Floats]]:
    """A round step in metres, and the lines at its multiples."""
    finest = max((high - low).max() / _MAX_GRID_LINES, 1.0)
    decade = 10 ** np.floor(np.log10(finest))
    step = float(next(decade * n for n in (1, 2, 5, 10) if decade * n >= finest))
    low, high = np.floor(low / step) * step, np.ceil(high / step) * step
    across, up = (np.rint((high - low) / step).astype(int) + 1).tolist()
    columns = _lattice(low, high, (across, _POINTS_A_LINE)).swapaxes(0, 1)
    return step, [*_lattice(low, high, (_POINTS_A_LINE, up)), *columns]


def _draw_line(picture: Image, pixels: Floats, colour: tuple[int, int, int]) -> None:
    drawable = (np.abs(pixels) < 4 * max(picture.shape)).all(axis=1)
    for run in np.split(np.arange(len(pixels)), np.flatnonzero(np.diff(drawable)) + 1):
        if drawable[run[0]]:
            points = np.rint(pixels[run] * 16).astype(np.int32)
            cv2.polylines(picture, [points], False, colour, 1, cv2.LINE_AA, shift=4)


def _write(
    picture: Image, text: str, at: tuple[float, float], colour: tuple[int, int, int] = _WHITE
) -> None:
    x, y = round(at[0]), round(at[1])
    for corner, ink in (((x + 1, y + 1), (0, 0, 0)), ((x, y), colour)):
        cv2.putText(picture, text, corner, cv2.FONT_HERSHEY_SIMPLEX, 0.5, ink, 1, cv2.LINE_AA)
