"""Writes the folders `a` and `b` of two cameras that take one to three photos of each vehicle."""

import csv
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import cv2
import numpy as np

from benchmarks import DATA
from benchmarks.plates_data import TRACKS, cases
from reid_app.records import Image
from reid_app.sources.footage import open_footage
from reid_app.vision.images import read_image, size_of

START = datetime(2026, 3, 2, 8, tzinfo=UTC).timestamp()
_TRAVEL_SECONDS = 7.0
_STAGED_TRIGGER_PX = 520  # of 1080: the row that a vehicle's centre crosses


@dataclass(frozen=True)
class Trigger:
    camera: str
    vehicle: str
    plate: str | None
    times: tuple[float, ...]


def write_photo(folder: Path, time: float, image: Image, label: str = "") -> Path:
    """Named as Hikvision cameras do, under a folder for the day."""
    moment = datetime.fromtimestamp(round(time, 3), UTC)
    stamp = f"{moment:%Y%m%d%H%M%S%f}"[:-3]
    path = (
        folder
        / f"{moment:%Y-%m-%d}"
        / f"{stamp}_{label + '_' if label else ''}VEHICLE_DETECTION.jpg"
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(cv2.imencode(".jpg", image, [cv2.IMWRITE_JPEG_QUALITY, 88])[1].tobytes())
    return path


def street_photos(folder: Path) -> list[Trigger]:
    """One real photo of each vehicle, moved, scaled and exposed anew for each shot."""
    random, triggers, time = np.random.default_rng(17), [], START
    by_plate = {case.truth: case for name in ("br", "mercosul") for case in cases(name)}
    for plate, case in by_plate.items():
        image, time = read_image(case.files[0]), time + 1.5 + random.exponential(5)
        for camera, first in (("a", time), ("b", time + _TRAVEL_SECONDS + random.normal(0, 0.15))):
            times = tuple(round(first + 0.25 * shot, 3) for shot in range(random.integers(1, 4)))
            for shot, taken in enumerate(times):
                write_photo(folder / camera, taken, _retaken(image, shot, random))
            triggers.append(Trigger(camera, plate, plate, times))
    return triggers


def road_frames(folder: Path) -> list[Trigger]:
    """Three real frames of each vehicle, from two real road cameras."""
    tracks, triggers = list(cases(TRACKS)), []
    plates = sorted({case.truth for case in tracks})
    for case in tracks:
        camera = "a" if case.files[0].parents[1].name == "camera1" else "b"
        first = START + 4 * plates.index(case.truth) + _TRAVEL_SECONDS * (camera == "b")
        files = case.files[::4]
        times = tuple(round(first + 0.16 * shot, 3) for shot in range(len(files)))
        for taken, file in zip(times, files, strict=True):
            write_photo(folder / camera, taken, read_image(file))
        triggers.append(Trigger(camera, case.truth, case.truth, times))
    return triggers


def staged_road(folder: Path) -> list[Trigger]:
    """Two frames as each vehicle passes one row, with the traffic of three lanes around it."""
    source = DATA / "staged-road"
    with (source / "vehicles.csv").open(newline="") as file:
        plates = {row["id"]: row["plate"] or None for row in csv.DictReader(file)}
    truth, triggers = np.loadtxt(source / "truth.txt"), []
    for number, camera in enumerate("ab", start=1):
        footage = open_footage(str(source / f"camera{number}.mp4"), None, UTC)
        wanted = {}
        for vehicle in np.unique(truth[truth[:, 0] == number, 1]).astype(int).tolist():
            rows = truth[(truth[:, 0] == number) & (truth[:, 1] == vehicle)]
            frame = int(rows[np.abs(rows[:, 4] + rows[:, 6] / 2 - _STAGED_TRIGGER_PX).argmin(), 2])
            # A millisecond for each vehicle tells apart two that set the camera off together.
            times = {
                n: round(START + (n - 1) / footage.fps + vehicle % 39 / 1e3, 3)
                for n in (frame, frame + 5)
            }
            for n, taken in times.items():
                wanted.setdefault(n, []).append(taken)
            triggers.append(
                Trigger(camera, str(vehicle), plates[str(vehicle)], tuple(times.values()))
            )
        for shown in footage.frames():
            for taken in wanted.get(shown.number, ()):
                write_photo(folder / camera, taken, shown.image())
    return triggers


def _retaken(image: Image, shot: int, random: np.random.Generator) -> Image:
    width, height = size_of(image)
    zoom, tilt_deg = 1.0 - 0.07 * shot + random.normal(0, 0.02), random.normal(0, 1)
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), tilt_deg, zoom)
    matrix[:, 2] += random.normal(0, 0.01, 2) * (width, height) - (0, 0.03 * shot * height)
    moved = cv2.warpAffine(image, matrix, (width, height), borderMode=cv2.BORDER_REPLICATE)
    return cv2.convertScaleAbs(moved, alpha=random.uniform(0.8, 1.15))


SETS: dict[str, Callable[[Path], list[Trigger]]] = {
    "street-photos": street_photos,
    "road-frames": road_frames,
    "staged-road": staged_road,
}
