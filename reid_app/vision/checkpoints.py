"""Runs any Ultralytics checkpoint: converted once to OpenVINO for the CPU, with torch on CUDA."""

import contextlib
import json
import logging
import math
import shutil
import sys
import warnings
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, Self

import cv2
import numpy as np

from reid_app.errors import InputError
from reid_app.geometry.boxes import from_centres, nms
from reid_app.records import Floats, Image, Ints, Size
from reid_app.vision.images import letterbox, resize, size_of
from reid_app.vision.runtime import Network, Runtime, TorchNetwork, converted
from reid_app.vision.weights import file_digest

_MAX_IOU = 0.6  # loose: callers that want fewer boxes suppress again
_BOX_TASKS = ("detect", "segment", "pose")
_TRANSFORMER_HEAD = "RTDETRDecoder"
_EXPORT_SIDE = 640


class RawBoxes(NamedTuple):
    """Boxes in the given picture's pixels, several to an object."""

    boxes: Floats
    class_scores: Floats  # (n, classes), in the order of the checkpoint's `names`
    keypoints: Floats | None  # (n, joints, 3), from a pose checkpoint


@dataclass(frozen=True, slots=True, eq=False)
class Predictions:
    """Boxes in the given picture's pixels, best first."""

    boxes: Floats
    scores: Floats
    labels: Ints  # positions in the checkpoint's `names`
    keypoints: Floats | None = None


@dataclass(frozen=True)
class _Layout:
    """What a network takes and gives. It is kept beside the converted copy."""

    names: list[str]
    stride: int  # the input's sides must be multiples of this
    keypoint_shape: list[int] | None
    is_transformer: bool  # RT-DETR: a stretched square in, and boxes as shares of its sides out
    is_end_to_end: bool  # a row for each object, not a column for each anchor

    @classmethod
    def of(cls, module: Any, names: dict[int, str]) -> Self:
        head = module.model[-1]
        is_transformer = type(head).__name__ == _TRANSFORMER_HEAD
        return cls(
            list(names.values()),
            int(module.stride.max()),
            getattr(head, "kpt_shape", None),
            is_transformer,
            is_transformer or bool(getattr(head, "end2end", False)),
        )


class Checkpoint:
    def __init__(self, layout: _Layout, network_for: Callable[[Size], Network]) -> None:
        self.names = layout.names
        self.scores_every_class = not layout.is_end_to_end
        self._layout = layout
        self._network_for = cache(network_for)

    def predict(self, image: Image, size: Size, min_score: float) -> Predictions:
        """One box for each object, of whatever class, in `image` fitted into `size`."""
        boxes, class_scores, keypoints = self.candidates(image, size, min_score)
        scores, labels = class_scores.max(axis=1), class_scores.argmax(axis=1)
        kept = nms(boxes, scores, _MAX_IOU)
        keypoints = None if keypoints is None else keypoints[kept]
        return Predictions(boxes[kept], scores[kept], labels[kept], keypoints)

    def candidates(self, image: Image, size: Size, min_score: float) -> RawBoxes:
        """Every box in which some class scores `min_score`."""
        fitted, to_picture = self._fitted(image, size)
        network = self._network_for(size_of(fitted))
        output = network(cv2.dnn.blobFromImage(fitted, 1 / 255, swapRB=True))[0][0]
        boxes, class_scores, extras = self._columns(output, min_score)
        keypoints = self._keypoints(extras, to_picture)
        return RawBoxes(boxes * np.tile(to_picture, 2), class_scores, keypoints)

    def _fitted(self, image: Image, size: Size) -> tuple[Image, Floats]:
        """The network's input, and the factors from its output's x and y to the picture's."""
        if self._layout.is_transformer:  # its position embedding is fixed when it is exported
            return resize(image, (_EXPORT_SIDE, _EXPORT_SIDE)), np.array(size_of(image), float)
        stride = self._layout.stride
        width, height = (math.ceil(side / stride) * stride for side in size)
        fitted, scale = letterbox(image, (width, height))
        return fitted, np.full(2, 1 / scale)

    def _columns(self, output: Floats, min_score: float) -> tuple[Floats, Floats, Floats]:
        if self._layout.is_end_to_end:
            rows = output[output[:, 4] >= min_score]
            class_scores: Floats = np.zeros((len(rows), len(self.names)))
            class_scores[np.arange(len(rows)), rows[:, 5].astype(np.int64)] = rows[:, 4]
            extras = rows[:, 6:]
        else:
            end = 4 + len(self.names)
            rows = output[:, output[4:end].max(axis=0) >= min_score].T
            class_scores, extras = rows[:, 4:end], rows[:, end:]
        has_corners = self._layout.is_end_to_end and not self._layout.is_transformer
        boxes = rows[:, :4] if has_corners else from_centres(rows[:, :2], rows[:, 2:4])
        return boxes, class_scores, extras

    def _keypoints(self, extras: Floats, to_picture: Floats) -> Floats | None:
        if self._layout.keypoint_shape is None:
            return None
        joints, columns = self._layout.keypoint_shape
        keypoints = np.ones((len(extras), joints, 3))
        keypoints[..., :columns] = extras.reshape(len(extras), joints, columns)
        keypoints[..., :2] *= to_picture
        return keypoints


def load_checkpoint(path: Path, runtime: Runtime) -> Checkpoint:
    if runtime.device != "cpu":
        return torch_checkpoint(path, runtime.device)
    folder = converted(f"ultralytics-2-{file_digest(path)[:16]}", lambda into: _export(path, into))

    def network_for(size: Size) -> Network:
        shape = (1, 3, size[1], size[0])
        return runtime.load_cached(folder.name, lambda: folder / "model.xml", shape)

    layout = _Layout(**json.loads((folder / "layout.json").read_text("utf-8")))
    return Checkpoint(layout, network_for)


def torch_checkpoint(path: Path, device: str) -> Checkpoint:
    model = _open(path)
    _choose_head(model)
    module = model.model.float().eval().fuse(verbose=False)
    module.model[-1].export = True  # so that it gives what the converted copy would
    network = TorchNetwork(module, device)
    return Checkpoint(_Layout.of(module, model.names), lambda _: network)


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


def _choose_head(model: Any) -> None:
    """As Ultralytics does: the head that scores every class of every anchor, if there is one."""
    if hasattr(model.model, "end2end"):
        model.model.end2end = False


def _export(path: Path, folder: Path) -> None:
    # Ultralytics writes beside the checkpoint, which may be in a read-only folder.
    copy = Path(shutil.copy(path, folder.parent / "model.pt"))
    model = _open(copy, shown_as=path)
    _choose_head(model)
    layout = _Layout.of(model.model, model.names)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # tracing warns about every Python branch
        exported = model.export(
            format="openvino", imgsz=_EXPORT_SIDE, dynamic=not layout.is_transformer
        )
    for name in ("model.xml", "model.bin"):
        (Path(exported) / name).rename(folder / name)
    (folder / "layout.json").write_text(json.dumps(asdict(layout)), "utf-8")
