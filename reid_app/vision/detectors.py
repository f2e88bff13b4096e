"""Finds vehicles and people, with Ultralytics YOLO26n or a checkpoint of the user's own."""

from collections.abc import Sequence
from pathlib import Path
from typing import Protocol

import cv2
import numpy as np

from reid_app.config.models import ModelSettings
from reid_app.errors import InputError
from reid_app.geometry.boxes import areas, nms
from reid_app.records import (
    CLASSES,
    JOINTS,
    Detections,
    Floats,
    Image,
    ObjectClass,
    Size,
    class_group,
)
from reid_app.vision.checkpoints import Candidates, load_checkpoint
from reid_app.vision.images import network_size, size_of
from reid_app.vision.runtime import Runtime
from reid_app.vision.weights import fetch

BUILT_IN = "yolo26n"  # in the manifest
MIN_SCORE = 0.1  # weak boxes still keep a track alive
_MIN_CLASS_SCORE = 0.02  # a few of these together may reach MIN_SCORE
_MAX_IOU = 0.6  # loose: the tracker sorts overlapping boxes into levels
# YOLO is modest on road footage: most of its boxes at 0.2 are vehicles. This power of its score
# puts it on the scale of the tracker's levels. People's scores need no such help.
_VEHICLE_SCORE_POWER = 0.7
# COCO has almost no cars seen from straight above, and networks trained on it see telephones.
_CAR_FROM_ABOVE = "cell phone"
_MIN_CAR_FROM_ABOVE_PX = 48  # in the network's input; a real telephone is far smaller
_MAX_CAR_FROM_ABOVE_SCORE = 0.3  # too weak for a parked car, so it counts only once it travels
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


def YoloxDetector(classes: Sequence[ObjectClass], runtime: Runtime, side: int) -> Detector:  # noqa: N802
    """The built-in detector under its former name, until its last caller has moved."""
    return load_detector(classes, ModelSettings(), runtime, side)


class CheckpointDetector:
    def __init__(
        self, path: Path, classes: Sequence[ObjectClass], runtime: Runtime, long_side: int | None
    ) -> None:
        self._checkpoint = load_checkpoint(path, runtime)
        self._long_side = long_side
        names = [name.lower() for name in self._checkpoint.names]
        ours = np.array([_SYNONYMS.get(name, name) for name in names])
        # For each of our classes, which of the checkpoint's mean it.
        self._meanings = np.array([(ours == name) & (name in classes) for name in CLASSES])
        if not self._meanings.any():
            raise InputError(f"{path}: it detects {', '.join(names)}, none of {', '.join(classes)}")
        self._from_above = (ours == _CAR_FROM_ABOVE) & ("car" in classes)

    def detect(self, image: Image) -> Detections:
        size = network_size(size_of(image), self._long_side)
        raw = self._checkpoint.candidates(image, size, _MIN_CLASS_SCORE)
        by_class = self._by_class(raw, max(size) / max(size_of(image)))
        classes = by_class.argmax(axis=1)
        # A van that scores 0.3 as a car and 0.3 as a truck is surer to be there than either says.
        vehicle = 1 - np.delete(1 - by_class, _PERSON, axis=1).prod(axis=1)
        power = _VEHICLE_SCORE_POWER if self._checkpoint.scores_every_class else 1.0
        scores = np.where(classes == _PERSON, by_class[:, _PERSON], vehicle**power)
        found = Detections(raw.boxes, scores, classes, raw.keypoints)
        return _tidy(found[scores >= MIN_SCORE], size_of(image))

    def _by_class(self, raw: Candidates, scale: float) -> Floats:
        """Each box's score for each of our classes."""
        by_class = np.column_stack(
            [raw.class_scores[:, meant].max(axis=1, initial=0) for meant in self._meanings]
        )
        is_large = np.sqrt(areas(raw.boxes)) * scale >= _MIN_CAR_FROM_ABOVE_PX
        from_above = raw.class_scores[:, self._from_above].max(axis=1, initial=0) * is_large
        car = by_class[:, CLASSES.index("car")]
        car[:] = np.maximum(car, from_above * _MAX_CAR_FROM_ABOVE_SCORE)
        return by_class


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
        return Detections(boxes, found.scores, found.classes, keypoints)


class _Combined:
    def __init__(self, detectors: Sequence[Detector]) -> None:
        self._detectors = detectors

    def detect(self, image: Image) -> Detections:
        return Detections.joined([detector.detect(image) for detector in self._detectors])


def _tidy(found: Detections, size: Size) -> Detections:
    """One box an object, inside the picture. A rider's box does not suppress the vehicle's."""
    boxes = np.clip(found.boxes, 0, size * 2).astype(np.float64)
    apart = (found.classes == _PERSON)[:, None] * 2.0 * max(size)
    kept = nms(boxes + apart, found.scores, _MAX_IOU)
    kept = kept[(boxes[kept, 2:] - boxes[kept, :2] >= 1).all(axis=1)]
    return Detections(boxes, found.scores, found.classes, found.keypoints)[kept]
