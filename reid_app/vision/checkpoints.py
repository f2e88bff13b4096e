"""Runs any Ultralytics checkpoint: converted once to OpenVINO for the CPU, as it is on CUDA."""

import contextlib
import json
import logging
import shutil
import sys
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

import cv2
import numpy as np

from reid_app.errors import InputError
from reid_app.geometry.boxes import from_centres, nms
from reid_app.records import Floats, Image, Ints, Size
from reid_app.vision.images import letterbox
from reid_app.vision.runtime import Network, Runtime, converted, require_torch_device
from reid_app.vision.weights import file_digest

_MAX_IOU = 0.6  # loose: callers that want fewer boxes suppress again
_BOX_TASKS = ("detect", "segment", "pose")
_TRANSFORMER_HEAD = "RTDETRDecoder"
_EXPORT_SIDE = 640


@dataclass(frozen=True, slots=True, eq=False)
class Predictions:
    """Boxes in the given picture's pixels, best first."""

    boxes: Floats
    scores: Floats
    labels: Ints  # positions in the checkpoint's `names`
    keypoints: Floats | None = None  # (n, joints, 3), from a pose checkpoint


class Checkpoint(Protocol):
    names: list[str]

    def predict(self, image: Image, size: Size, min_score: float) -> Predictions:
        """Detect in `image` fitted into `size`, whose sides are multiples of 32."""


def load_checkpoint(path: Path, runtime: Runtime) -> Checkpoint:
    if runtime.device == "cpu":
        return ConvertedCheckpoint(path, runtime)
    return NativeCheckpoint(path, runtime.device)


class NativeCheckpoint:
    def __init__(self, path: Path, device: str) -> None:
        require_torch_device(device)
        self._model = _open(path)
        self._device = device
        self.names = list(self._model.names.values())

    def predict(self, image: Image, size: Size, min_score: float) -> Predictions:
        options = {"conf": min_score, "iou": _MAX_IOU, "agnostic_nms": True, "verbose": False}
        found = self._model.predict(image, imgsz=size[::-1], device=self._device, **options)[0]
        rows = found.boxes.data.cpu().numpy()
        keypoints = None if found.keypoints is None else found.keypoints.data.cpu().numpy()
        return Predictions(rows[:, :4], rows[:, 4], rows[:, 5].astype(np.int64), keypoints)


class ConvertedCheckpoint:
    def __init__(self, path: Path, runtime: Runtime) -> None:
        self._folder = converted(
            f"ultralytics-{file_digest(path)[:16]}", lambda f: _export(path, f)
        )
        facts = json.loads((self._folder / "facts.json").read_text("utf-8"))
        self.names: list[str] = facts["names"]
        self._keypoint_shape: list[int] | None = facts["keypoint_shape"]
        self._is_transformer: bool = facts["is_transformer"]
        self._runtime = runtime
        self._networks: dict[Size, Network] = {}

    def predict(self, image: Image, size: Size, min_score: float) -> Predictions:
        if self._is_transformer:  # its position embedding is fixed when it is exported
            size = (_EXPORT_SIDE, _EXPORT_SIDE)
        if size not in self._networks:
            shape = (1, 3, size[1], size[0])
            self._networks[size] = self._runtime.load_cached(
                self._folder.name, lambda: self._folder / "model.xml", shape
            )
        fitted, scale = letterbox(image, size)
        output = self._networks[size](cv2.dnn.blobFromImage(fitted, 1 / 255, swapRB=True))[0][0]
        boxes, scores, labels, extras = self._columns(output, size)
        likely = np.flatnonzero(scores >= min_score)
        kept = likely[nms(boxes[likely], scores[likely], _MAX_IOU)]
        keypoints = self._keypoints(extras[kept], scale)
        return Predictions(boxes[kept] / scale, scores[kept], labels[kept], keypoints)

    def _columns(self, output: Floats, size: Size) -> tuple[Floats, Floats, Ints, Floats]:
        anchors = sum(size[0] * size[1] // stride**2 for stride in (8, 16, 32))
        if output.shape[1] >= anchors:  # a column for each anchor, with every class's score
            rows, end = output.T, 4 + len(self.names)
            by_class = rows[:, 4:end]
            boxes = from_centres(rows[:, :2], rows[:, 2:4])
            return boxes, by_class.max(axis=1), by_class.argmax(axis=1), rows[:, end:]
        boxes = output[:, :4]  # end to end: a row for each object
        if self._is_transformer:
            boxes = from_centres(boxes[:, :2], boxes[:, 2:]) * _EXPORT_SIDE
        return boxes, output[:, 4], output[:, 5].astype(np.int64), output[:, 6:]

    def _keypoints(self, extras: Floats, scale: float) -> Floats | None:
        if self._keypoint_shape is None:
            return None
        joints, columns = self._keypoint_shape
        keypoints = np.ones((len(extras), joints, 3))
        keypoints[..., :columns] = extras.reshape(len(extras), joints, columns)
        keypoints[..., :2] /= scale
        return keypoints


def _open(path: Path, shown_as: Path | None = None) -> Any:
    if not path.is_file():  # Ultralytics would try to download it
        raise InputError(f"{path}: no such file")
    with contextlib.redirect_stdout(sys.stderr):
        import ultralytics

    logging.getLogger("ultralytics").setLevel(logging.ERROR)
    try:
        model = ultralytics.YOLO(path)
    except Exception as error:  # unpickling fails in too many ways to list
        raise InputError(f"{shown_as or path}: not an Ultralytics checkpoint") from error
    if model.task not in _BOX_TASKS:
        raise InputError(f"{shown_as or path}: a {model.task} model gives no upright boxes")
    return model


def _export(path: Path, folder: Path) -> None:
    # Ultralytics writes beside the checkpoint, which may be in a read-only folder.
    copy = Path(shutil.copy(path, folder.parent / "model.pt"))
    model = _open(copy, shown_as=path)
    head = model.model.model[-1]
    is_transformer = type(head).__name__ == _TRANSFORMER_HEAD
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # tracing warns about every Python branch
        exported = model.export(format="openvino", imgsz=_EXPORT_SIDE, dynamic=not is_transformer)
    for name in ("model.xml", "model.bin"):
        (Path(exported) / name).rename(folder / name)
    facts = {
        "names": list(model.names.values()),
        "keypoint_shape": getattr(head, "kpt_shape", None),
        "is_transformer": is_transformer,
    }
    (folder / "facts.json").write_text(json.dumps(facts), "utf-8")
