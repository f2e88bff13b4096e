"""Finds vehicles and people.

The built-in network is YOLOX-Nano (Ge et al., "YOLOX: Exceeding YOLO Series in 2021").
"""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, Protocol

import cv2
import numpy as np

from reid_app.config.models import ModelSettings
from reid_app.errors import InputError
from reid_app.geometry.boxes import coverage, from_centres, nms
from reid_app.records import CLASSES, Detections, Floats, Image, ObjectClass, Size, class_group
from reid_app.vision.checkpoints import load_checkpoint
from reid_app.vision.images import letterbox, network_size, size_of
from reid_app.vision.runtime import Network, Runtime, read_model
from reid_app.vision.weights import fetch

MIN_SCORE = 0.1  # weak boxes still keep a track alive
UNNAMED = -1  # the class of a lifeless thing that the detector takes for no vehicle
_MAX_IOU = 0.6  # loose: the tracker sorts overlapping boxes into levels
_YOLOX_STRIDES = (8, 16, 32)
_COCO_IDS = {"person": 0, "bicycle": 1, "car": 2, "motorcycle": 3, "bus": 5, "truck": 7}
_COCO_LIVING = [0, 1, *range(14, 24)]  # people, their bicycles, and animals
_COCO_LIFELESS = [n for n in range(80) if n not in (*_COCO_LIVING, *_COCO_IDS.values())]
_MIN_LIVING_SCORE = 0.2
_MAX_UNNAMED_OVERLAP = 0.2  # with anything that has a name: more, and it is a part or a load of it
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


class Detector(Protocol):
    def detect(self, image: Image) -> Detections:
        """Objects in the picture, in its own pixels."""


def load_detector(
    classes: Sequence[ObjectClass],
    models: ModelSettings,
    runtime: Runtime,
    long_side: int | None = None,
    *,
    unnamed: bool = False,
) -> Detector:
    """A detector for `classes`, which runs each distinct network once a frame.

    Pictures are scaled to `long_side`; with none, they are taken at their own size.

    The built-in network is small, and often takes a car for a telephone or a suitcase. With
    `unnamed` it reports such things too, for a caller that can tell whether they move.
    """
    by_checkpoint: dict[Path | None, list[ObjectClass]] = {}
    for name in classes:
        by_checkpoint.setdefault(models.of(class_group(name)).detector, []).append(name)
    detectors: list[Detector] = [
        CheckpointDetector(path, wanted, runtime, long_side)
        if path
        else YoloxDetector(wanted, runtime, long_side, unnamed=unnamed and "car" in wanted)
        for path, wanted in by_checkpoint.items()
    ]
    return detectors[0] if len(detectors) == 1 else _Combined(detectors)


class YoloxDetector:
    def __init__(
        self,
        classes: Sequence[ObjectClass],
        runtime: Runtime,
        long_side: int | None = None,
        *,
        unnamed: bool = False,
    ) -> None:
        self._weights = fetch("objects")
        self._coco_ids = [_COCO_IDS[name] for name in classes]
        self._classes = np.array([CLASSES.index(name) for name in classes])
        self._runtime = runtime
        self._long_side = long_side
        self._unnamed = unnamed
        self._networks: dict[Size, Network] = {}

    def detect(self, image: Image) -> Detections:
        boxes, scores = self._candidates(image)
        wanted = scores[:, self._coco_ids]
        found = Detections(boxes, wanted.max(axis=1), self._classes[wanted.argmax(axis=1)])
        found = _tidy(found[found.scores >= MIN_SCORE], size_of(image))
        if not self._unnamed:
            return found
        things = Detections(
            boxes, scores[:, _COCO_LIFELESS].max(axis=1), np.full(len(boxes), UNNAMED)
        )
        things = _tidy(things[things.scores >= MIN_SCORE], size_of(image))
        living = boxes[scores[:, _COCO_LIVING].max(axis=1) >= _MIN_LIVING_SCORE]
        named = np.vstack([found.boxes, living])
        overlap = np.maximum(coverage(things.boxes, named), coverage(named, things.boxes).T)
        return Detections.joined(
            [found, things[overlap.max(axis=1, initial=0) <= _MAX_UNNAMED_OVERLAP]]
        )

    def _candidates(self, image: Image) -> tuple[Floats, Floats]:
        """Boxes that may hold something, and their scores for each COCO class."""
        size = network_size(size_of(image), self._long_side)
        if size not in self._networks:
            self._networks[size] = self._runtime.load_cached(
                "yolox-1",
                lambda: _without_slices(read_model(self._weights)),
                (1, 3, size[1], size[0]),
            )
        fitted, scale = letterbox(image, size)
        rows = self._networks[size](cv2.dnn.blobFromImage(fitted))[0][0]
        likely = rows[:, 4] >= MIN_SCORE
        rows, (cells, strides) = rows[likely], _yolox_grid(size)
        boxes = from_centres(rows[:, :2] + cells[likely], np.exp(rows[:, 2:4])) * strides[likely]
        return boxes / scale, rows[:, 5:] * rows[:, 4:5]


class CheckpointDetector:
    def __init__(
        self, path: Path, classes: Sequence[ObjectClass], runtime: Runtime, long_side: int | None
    ) -> None:
        self._checkpoint = load_checkpoint(path, runtime)
        self._long_side = long_side
        wanted: dict[str, int] = {name: CLASSES.index(name) for name in classes}
        names = [name.lower() for name in self._checkpoint.names]
        self._classes = np.array([wanted.get(_SYNONYMS.get(name, name), -1) for name in names])
        if (self._classes < 0).all():
            raise InputError(f"{path}: it detects {', '.join(names)}, none of {', '.join(classes)}")

    def detect(self, image: Image) -> Detections:
        size = network_size(size_of(image), self._long_side)
        raw = self._checkpoint.predict(image, size, MIN_SCORE)
        found = Detections(raw.boxes, raw.scores, self._classes[raw.labels], raw.keypoints)
        return _tidy(found[found.classes >= 0], size_of(image))


class _Combined:
    def __init__(self, detectors: Sequence[Detector]) -> None:
        self._detectors = detectors

    def detect(self, image: Image) -> Detections:
        return Detections.joined([detector.detect(image) for detector in self._detectors])


def _tidy(found: Detections, size: Size) -> Detections:
    """One box an object, inside the picture. A rider's box does not suppress the vehicle's."""
    boxes = np.clip(found.boxes, 0, size * 2).astype(np.float64)
    apart = (found.classes == CLASSES.index("person"))[:, None] * 2.0 * max(size)
    kept = nms(boxes + apart, found.scores, _MAX_IOU)
    kept = kept[(boxes[kept, 2:] - boxes[kept, :2] >= 1).all(axis=1)]
    return Detections(boxes, found.scores, found.classes, found.keypoints)[kept]


def _without_slices(graph: Any) -> Any:
    """YOLOX begins by slicing each 2x2 block of pixels into channels, a sixth of its time.

    With the 3x3 convolution that follows, that is exactly one 6x6 convolution of stride 2.
    """
    from openvino import opset13

    first = next(node for node in graph.get_ordered_ops() if node.get_type_name() == "Convolution")
    by_block = first.input_value(1).get_node().data.reshape(-1, 2, 2, 3, 3, 3)
    # From (filter, block x, block y, colour, y, x) to (filter, colour, y, block y, x, block x).
    kernel = by_block.transpose(0, 3, 4, 2, 5, 1).reshape(-1, 3, 6, 6)
    whole = opset13.convolution(graph.input(0), kernel, [2, 2], [2, 2], [2, 2], [1, 1])
    first.output(0).replace(whole.output(0))
    return graph


@cache
def _yolox_grid(size: Size) -> tuple[Floats, Floats]:
    """The cell and the stride behind each row of YOLOX's output."""
    cells, strides = [], []
    for stride in _YOLOX_STRIDES:
        rows, columns = np.indices((size[1] // stride, size[0] // stride))
        cells.append(np.column_stack([columns.ravel(), rows.ravel()]))
        strides.append(np.full((rows.size, 1), stride))
    return np.concatenate(cells).astype(np.float32), np.concatenate(strides).astype(np.float32)
