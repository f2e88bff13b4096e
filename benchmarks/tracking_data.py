"""The recordings that benchmarks.tracking runs on: detections, pictures if any, and truth."""

import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

import av
import numpy as np
from platformdirs import user_cache_path

from benchmarks import DATA, tracking_road
from reid_app.config.models import ModelSettings
from reid_app.evaluation.tracks import MotTruth, Tracks, read_aicity
from reid_app.records import MOTOR_VEHICLES, Detections, Image, ObjectClass, Size
from reid_app.sources.mot import read_detections
from reid_app.vision import class_scores, detectors
from reid_app.vision.images import scaled_size
from reid_app.vision.runtime import Runtime

MOT17 = ("MOT17-02", "MOT17-04", "MOT17-09", "MOT17-10")
_CITYFLOW = {10: (1920, 1080), 12: (2560, 1920), 13: (2560, 1920), 14: (1920, 1080)}


class Step(NamedTuple):
    frame: int
    seconds: float
    detections: Detections
    image: Image | None = None


@dataclass(frozen=True)
class Recording:
    size: Size | None
    steps: list[Step]
    truth: MotTruth
    partly_labelled: bool = False
    score_power: float = 1.0  # to which our detector raised the network's scores

    def every(self, step: int) -> "Recording":
        return replace(self, steps=self.steps[::step])


def mot17(name: str) -> Recording:
    """As `reid track` gets it: with no frame size."""
    found = read_detections(DATA / "mot17" / name / "det.txt", "person")
    return Recording(None, _steps(found, 30), MotTruth.read(DATA / "mot17" / name / "gt/gt.txt"))


def cityflow() -> Iterator[Recording]:
    truth = read_aicity(DATA / "cityflow" / "truth.txt")
    for camera, size in _CITYFLOW.items():
        found = read_detections(DATA / "cityflow" / f"c{camera:03}.det.txt", "car")
        yield Recording(size, _steps(found, 10), _of_camera(truth, camera), partly_labelled=True)


def simulated(seed: int, passes_a_second: float) -> Recording:
    truth, found = tracking_road.simulate(seed, 60, passes_a_second)
    steps = [Step(frame, frame / tracking_road.FPS, boxes) for frame, boxes in found.items()]
    return Recording(tracking_road.SIZE, steps, _of_camera(truth, 1))


def people(name: str) -> Recording:
    truth = MotTruth.read(DATA / "people-video" / f"{name}.gt.txt")
    return Recording(
        *detected(DATA / "people-video" / f"{name}.mp4", ("person",), 640),
        truth,
        score_power=class_scores.PERSON_SCORE_POWER,
    )


def staged_road(camera: int) -> Recording:
    truth = _of_camera(read_aicity(DATA / "staged-road" / "truth.txt"), camera)
    return Recording(
        *detected(DATA / "staged-road" / f"camera{camera}.mp4", MOTOR_VEHICLES, 416),
        truth,
        score_power=class_scores.VEHICLE_SCORE_POWER,
    )


def detected(
    video: Path, classes: tuple[ObjectClass, ...], long_side: int
) -> tuple[Size, list[Step]]:
    """The built-in detector's boxes on every frame. They are kept until its code changes."""
    code = [Path(module.__file__) for module in (detectors, class_scores)]
    key = hashlib.sha256(b"".join(path.read_bytes() for path in (video, *code)))
    saved = user_cache_path("reid-app-benchmarks") / f"{key.hexdigest()[:16]}-{long_side}-f32.npy"
    table = np.load(saved) if saved.exists() else None
    exact = Runtime(reduced_precision=False)  # the same boxes on every processor
    detector = detectors.load_detector(classes, ModelSettings(), exact, long_side)
    steps, tables = [], []
    with av.open(str(video)) as container:
        for number, frame in enumerate(container.decode(video=0), start=1):
            size = frame.width, frame.height
            width, height = scaled_size(size, long_side / max(size))
            if table is None:
                found = detector.detect(frame.to_ndarray(format="bgr24"))
                columns = [np.full(len(found), number), found.boxes, found.scores, found.classes]
                tables.append(np.column_stack(columns))
            rows = tables[-1] if table is None else table[table[:, 0] == number]
            found = Detections(rows[:, 1:5], rows[:, 5], rows[:, 6].astype(int))
            small = frame.to_ndarray(format="bgr24", width=width, height=height)
            steps.append(Step(number, frame.time, found, small))
    if table is None:
        saved.parent.mkdir(parents=True, exist_ok=True)
        np.save(saved, np.concatenate(tables))
    return size, steps


def _steps(found: dict[int, Detections], fps: float) -> list[Step]:
    frames = range(1, max(found) + 1)
    return [Step(frame, frame / fps, found.get(frame, Detections.empty())) for frame in frames]


def _of_camera(truth: Tracks, camera: int) -> MotTruth:
    own = truth[truth.cameras == camera]
    own = replace(own, cameras=np.ones_like(own.cameras))
    return MotTruth(own, np.ones(len(own), dtype=bool), np.zeros(len(own), dtype=bool))


@cache
def _whole(load: Callable[..., Recording], *arguments: object) -> Recording:
    return load(*arguments)


SETS: dict[str, Callable[[], list[Recording]]] = {
    "mot17": lambda: [_whole(mot17, name) for name in MOT17],
    "mot17-5fps": lambda: [_whole(mot17, name).every(6) for name in MOT17],
    "cityflow-2.5fps": lambda: [recording.every(4) for recording in cityflow()],
    "simulated-4fps": lambda: [simulated(seed, 4) for seed in (11, 12)],
    "people": lambda: [people("PETS09-S2L1"), people("TUD-Stadtmitte")],
    "staged": lambda: [_whole(staged_road, camera) for camera in (1, 2)],
    "staged-5fps": lambda: [_whole(staged_road, camera).every(5) for camera in (1, 2)],
}
