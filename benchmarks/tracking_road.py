"""A simulated road in perspective, seen by a weak detector: boxes with known truth, no pictures."""

from dataclasses import dataclass

import numpy as np

from reid_app.evaluation.tracks import Tracks
from reid_app.geometry.boxes import areas, coverage, nms
from reid_app.records import CLASSES, Detections, Floats

SIZE = (1920, 1080)
FPS = 25

_FOCAL_PX = 1800
_CAMERA_HEIGHT_M = 6.0
_HORIZON_PX = -60
_NEAREST_M, _FURTHEST_M = 6.0, 70.0
_LANES = ((1.0, -1), (4.5, -1), (-3.0, 1))  # metres to the right, and direction away from the lens
_BODIES_M = {"car": (2.0, 1.9), "truck": (2.6, 3.4), "motorcycle": (0.9, 1.7)}


@dataclass(frozen=True)
class _Vehicle:
    identity: int
    kind: str
    across_m: float
    speed: float  # metres a second; negative is towards the camera
    start_seconds: float
    score: float

    def box(self, seconds: float) -> Floats | None:
        first = _NEAREST_M if self.speed > 0 else _FURTHEST_M
        distance = first + self.speed * (seconds - self.start_seconds)
        if not _NEAREST_M <= distance <= _FURTHEST_M:
            return None
        width, height = _BODIES_M[self.kind]
        left, top = self.across_m - width / 2, _CAMERA_HEIGHT_M - height
        metres = np.array([left, top, left + width, _CAMERA_HEIGHT_M])
        whole = metres * _FOCAL_PX / distance + (SIZE[0] / 2, _HORIZON_PX) * 2
        seen = np.clip(whole, 0, SIZE * 2)
        return seen if areas(seen) > 0.3 * areas(whole) else None


def simulate(seed: int, seconds: float, passes_a_second: float) -> tuple[Tracks, dict]:
    """The truth on every frame, and detections by frame, at uneven gaps."""
    random = np.random.default_rng(seed)
    vehicles = _traffic(random, seconds)
    rows, detections, next_pass = [], {}, 1
    for frame in range(1, round(seconds * FPS) + 1):
        boxes = ((vehicle, vehicle.box(frame / FPS)) for vehicle in vehicles)
        present = [(vehicle, box) for vehicle, box in boxes if box is not None]
        rows += [(frame, v.identity, *box[:2], *(box[2:] - box[:2])) for v, box in present]
        if frame >= next_pass:
            detections[frame] = _detect(random, present)
            next_pass = frame + round(FPS / passes_a_second * random.uniform(0.6, 1.4))
    return Tracks.of_one_camera(np.array(rows)), detections


def _traffic(random: np.random.Generator, seconds: float) -> list[_Vehicle]:
    vehicles: list[_Vehicle] = []
    for across, direction in _LANES:
        speed, start = direction * random.uniform(12, 22), random.uniform(0, 2)
        while start < seconds - 6:
            kind = str(random.choice(list(_BODIES_M), p=(0.75, 0.15, 0.1)))
            place, pace = across + random.normal(0, 0.3), speed * random.uniform(0.95, 1.05)
            score = random.uniform(0.2, 0.9)
            vehicles.append(_Vehicle(len(vehicles) + 1, kind, place, pace, start, score))
            start += 1.2 + random.exponential(2.0)
    return vehicles


def _detect(random: np.random.Generator, present: list) -> Detections:
    """Misses hidden vehicles and a tenth of the rest, jitters, flips classes and doubles boxes."""
    if not present:
        return Detections.empty()
    boxes = np.array([box for _, box in present])
    hidden = (coverage(boxes, boxes) * (boxes[:, 3] > boxes[:, 3:])).max(axis=1)
    rows = []
    for (vehicle, box), share in zip(present, hidden, strict=True):
        score = min(vehicle.score * (1 - share) + random.normal(0, 0.08), 0.95)
        if share > 0.6 or score < 0.1 or random.random() < 0.1:
            continue
        extent = np.tile(box[2:] - box[:2], 2)
        kind = "truck" if vehicle.kind == "car" and random.random() < 0.2 else vehicle.kind
        rows.append((*(box + random.normal(0, 0.035, 4) * extent), score, CLASSES.index(kind)))
        if random.random() < 0.1:
            rows.append((*(box + random.normal(0, 0.15, 4) * extent), score / 2, rows[-1][5]))
    table = np.array(rows).reshape(-1, 6)
    table = table[nms(table[:, :4], table[:, 4], 0.6)]
    return Detections(np.clip(table[:, :4], 0, SIZE * 2), table[:, 4], table[:, 5].astype(int))
