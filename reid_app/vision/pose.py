"""Finds people's joints, to stand them on their ankles and to triangulate them.

The built-in network is the landmark stage of Bazarevsky et al., "BlazePose: On-device Real-time
Body Pose tracking", 2020. It is given the detector's box, upright, in place of its own first stage.
"""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Protocol

import cv2
import numpy as np
import scipy

from reid_app.errors import InputError
from reid_app.geometry.boxes import centres, iou
from reid_app.records import CLASSES, JOINTS, Detections, Floats, Image
from reid_app.vision.checkpoints import load_checkpoint
from reid_app.vision.detectors import Detector
from reid_app.vision.images import network_size, size_of
from reid_app.vision.runtime import Runtime
from reid_app.vision.weights import fetch

# Where each of JOINTS is in other skeletons, by their number of joints.
LAYOUTS = {
    17: tuple(range(17)),  # COCO
    18: (0, 15, 14, 17, 16, 5, 2, 6, 3, 7, 4, 11, 8, 12, 9, 13, 10),  # OpenPose's COCO
    25: (0, 16, 15, 18, 17, 5, 2, 6, 3, 7, 4, 12, 9, 13, 10, 14, 11),  # OpenPose's BODY_25
    33: (0, 2, 5, 7, 8, 11, 12, 13, 14, 15, 16, 23, 24, 25, 26, 27, 28),  # BlazePose
}

_SIDE = 256
_LANDMARKS = (39, 5)  # x, y, depth, and logits for being unhidden and for being in the picture
_CROP_IN_HEIGHTS = 1.35  # the network was trained with this much room around a body
_MIN_PERSON_SCORE = 0.3  # of a box that is worth a run of the network
_MIN_CHECKPOINT_SCORE = 0.1
_MIN_SAME_PERSON_IOU = 0.4


class PoseFinder(Protocol):
    def find(self, image: Image, boxes: Floats) -> Floats:
        """`(boxes, joints, 3)`: x, y and confidence of each of JOINTS, for each person's box."""


def load_pose(model: Path | str, runtime: Runtime, long_side: int | None = None) -> PoseFinder:
    if isinstance(model, Path):
        return _CheckpointPose(model, runtime, long_side)
    return _BlazePose(runtime)


@dataclass(frozen=True)
class PosedDetector:
    """A detector whose people come with their joints."""

    detector: Detector
    pose: PoseFinder

    def detect(self, image: Image) -> Detections:
        found = self.detector.detect(image)
        people = (found.classes == CLASSES.index("person")) & (found.scores >= _MIN_PERSON_SCORE)
        keypoints = np.zeros((len(found), len(JOINTS), 3))
        if people.any():
            keypoints[people] = self.pose.find(image, found.boxes[people])
        return replace(found, keypoints=keypoints)


class _BlazePose:
    def __init__(self, runtime: Runtime) -> None:
        self._network = runtime.load(fetch("pose"))

    def find(self, image: Image, boxes: Floats) -> Floats:
        return np.array([self._joints(image, box) for box in boxes]).reshape(-1, len(JOINTS), 3)

    def _joints(self, image: Image, box: Floats) -> Floats:
        scale = _SIDE / ((box[2:] - box[:2]).max() * _CROP_IN_HEIGHTS)
        shift = _SIDE / 2 - centres(box) * scale
        crop = cv2.warpAffine(image, np.column_stack([np.eye(2) * scale, shift]), (_SIDE, _SIDE))
        outputs = {out.size: out for out in self._network(crop[None, ..., ::-1] / np.float32(255))}
        marks = outputs[int(np.prod(_LANDMARKS))].reshape(_LANDMARKS)[list(LAYOUTS[33])]
        confidences = scipy.special.expit(marks[:, 3:]).min(axis=1) * outputs[1].item()
        return np.column_stack([(marks[:, :2] - shift) / scale, confidences])


class _CheckpointPose:
    def __init__(self, path: Path, runtime: Runtime, long_side: int | None) -> None:
        self._checkpoint = load_checkpoint(path, runtime)
        self._long_side = long_side
        trial = self._checkpoint.predict(np.zeros((64, 64, 3), np.uint8), (64, 64), 0.5).keypoints
        if trial is None or trial.shape[1] not in LAYOUTS:
            raise InputError(f"{path}: not a pose checkpoint for people's joints")
        self._layout = list(LAYOUTS[trial.shape[1]])

    def find(self, image: Image, boxes: Floats) -> Floats:
        size = network_size(size_of(image), self._long_side)
        found = self._checkpoint.predict(image, size, _MIN_CHECKPOINT_SCORE)
        assert found.keypoints is not None
        overlaps = iou(boxes, found.boxes)
        ours, theirs = scipy.optimize.linear_sum_assignment(overlaps, maximize=True)
        same = overlaps[ours, theirs] >= _MIN_SAME_PERSON_IOU
        keypoints = np.zeros((len(boxes), len(JOINTS), 3))
        keypoints[ours[same]] = found.keypoints[theirs[same]][:, self._layout]
        return keypoints
