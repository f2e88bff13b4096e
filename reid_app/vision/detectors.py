"""Finds vehicles and people, with Ultralytics YOLO26n or a checkpoint of the user's own."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Protocol

import cv2
import numpy as np

from reid_app.config.models import ModelSettings
from reid_app.errors import InputError
from reid_app.geometry.boxes import areas, iou, nms
from reid_app.records import (
    CLASSES,
    JOINTS,
    Detections,
    Floats,
    Image,
    ObjectClass,
    class_group,
)
from reid_app.vision.checkpoints import RawBoxes, load_checkpoint
from reid_app.vision.class_scores import (
    LOOKALIKES,
    class_shares,
    person_scores,
    vehicle_scores,
    with_lookalikes,
    with_riders,
)
from reid_app.vision.images import network_size, size_of
from reid_app.vision.runtime import Runtime
from reid_app.vision.weights import fetch

BUILT_IN = "objects"  # in the manifest
MIN_SCORE = 0.1  # weak boxes still keep a track alive
_MIN_CLASS_SCORE = 0.02  # a few of these together may reach MIN_SCORE
_MAX_IOU = 0.6  # loose: the tracker sorts overlapping boxes into levels
# What other training sets call our classes.
_SYNONYMS = {
    "pedestrian": "person",
    "people": "person",
    "bike": "bicycle",
    "van": "car",
    "vehicle": "car",
    "motor": "motorcycle",
    "motorbike": "motorcycle",
    "lorry": "truck",
}
_PERSON = CLASSES.index("person")
_OTHER_SIDE = {"left": "right", "right": "left"}
_MIRRORED_JOINTS = [
    JOINTS.index("_".join(_OTHER_SIDE.get(word, word) for word in joint.split("_")))
    for joint in JOINTS
]


class Detector(Protocol):
    def detect(self, image: Image) -> Detections:
        """Objects in the picture, in its own pixels."""


def load_detector(
    classes: Sequence[ObjectClass],
    models: ModelSettings,
    runtime: Runtime,
    long_side: int | None = None,
) -> Detector:
    """A detector for `classes`, which runs each distinct network once a frame.

    Pictures are scaled to `long_side`; with none, they are taken at their own size.
    """
    by_checkpoint: dict[Path | None, list[ObjectClass]] = {}
    for name in classes:
        by_checkpoint.setdefault(models.of(class_group(name)).detector, []).append(name)
    detectors = [
        CheckpointDetector(path or fetch(BUILT_IN), wanted, runtime, long_side)
        for path, wanted in by_checkpoint.items()
    ]
    return detectors[0] if len(detectors) == 1 else _Combined(detectors)


class CheckpointDetector:
    def __init__(
        self, path: Path, classes: Sequence[ObjectClass], runtime: Runtime, long_side: int | None
    ) -> None:
        self._checkpoint = load_checkpoint(path, runtime)
        self._long_side = long_side
        names = [name.lower() for name in self._checkpoint.names]
        self._names = np.array([_SYNONYMS.get(name, name) for name in names])
        self._is_wanted = np.isin(CLASSES, classes)
        if not np.isin(self._names, classes).any():
            raise InputError(f"{path}: it detects {', '.join(names)}, none of {', '.join(classes)}")

    def detect(self, image: Image) -> Detections:
        picture_size = size_of(image)
        size = network_size(picture_size, self._long_side)
        raw = self._checkpoint.candidates(image, size, _MIN_CLASS_SCORE)
        by_class = self._by_class(raw, max(size) / max(picture_size))
        is_person = by_class.argmax(axis=1) == _PERSON
        scores = by_class.max(axis=1)
        if self._checkpoint.scores_every_class:
            scores = np.where(is_person, person_scores(by_class), vehicle_scores(by_class))
        boxes = np.clip(raw.boxes, 0, picture_size * 2).astype(np.float64)
        has_area = (boxes[:, 2:] - boxes[:, :2] >= 1).all(axis=1)
        likely = np.flatnonzero((scores >= MIN_SCORE) & has_area)
        # People are moved aside, so that a rider's box does not suppress the vehicle's.
        apart = boxes + is_person[:, None] * 2.0 * max(picture_size)
        kept = likely[nms(apart[likely], scores[likely], _MAX_IOU)]
        members = iou(apart[kept], apart[likely]) > _MAX_IOU
        shares = class_shares(by_class[likely], members, is_person[kept])
        keypoints = None if raw.keypoints is None else raw.keypoints[kept]
        return Detections(boxes[kept], scores[kept], shares.argmax(axis=1), keypoints, shares)

    def _by_class(self, raw: RawBoxes, scale: float) -> Floats:
        """Each box's score for each of our classes; 0 for those that are not wanted."""
        by_class = self._scores_of(CLASSES, raw)
        if self._checkpoint.scores_every_class:
            girths_px = np.sqrt(areas(raw.boxes)) * scale
            by_class = with_lookalikes(by_class, self._scores_of(LOOKALIKES, raw), girths_px)
            by_class = with_riders(by_class, raw.boxes)
        return by_class * self._is_wanted

    def _scores_of(self, names: Iterable[str], raw: RawBoxes) -> Floats:
        best = [raw.class_scores[:, self._names == name].max(axis=1, initial=0) for name in names]
        return np.column_stack(best).astype(np.float64)


class Mirrored:
    """The same detector, shown the mirror image. It then makes other mistakes."""

    def __init__(self, detector: Detector) -> None:
        self._detector = detector

    def detect(self, image: Image) -> Detections:
        found, width = self._detector.detect(cv2.flip(image, 1)), image.shape[1]
        boxes = found.boxes[:, [2, 1, 0, 3]] * (-1, 1, -1, 1) + (width, 0, width, 0)
        keypoints = found.keypoints
        if keypoints is not None and keypoints.shape[1] == len(JOINTS):
            keypoints = keypoints[:, _MIRRORED_JOINTS]
        if keypoints is not None:
            keypoints = keypoints * (-1, 1, 1) + (width, 0, 0)
        return replace(found, boxes=boxes, keypoints=keypoints)


class _Combined:
    def __init__(self, detectors: Sequence[Detector]) -> None:
        self._detectors = detectors

    def detect(self, image: Image) -> Detections:
        return Detections.joined([detector.detect(image) for detector in self._detectors])
