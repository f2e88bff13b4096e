"""Embeds an object's appearance as one vector.

The built-in features are ImageNet MobileNetV2's (Sandler et al., "MobileNetV2: Inverted Residuals
and Linear Bottlenecks", 2018), pooled whole and in horizontal stripes, beside colour histograms.
Every vector starts with the body's colour and size, which survive a change of view.
"""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, Protocol

import cv2
import numpy as np

from reid_app.config.models import ModelSettings
from reid_app.errors import InputError
from reid_app.records import Appearance, Box, ClassGroup, Floats, Image, Size
from reid_app.vision.colour import STRIPES, body_colour, colour_name, stripe_histograms
from reid_app.vision.images import pixel_bounds, resize, size_of
from reid_app.vision.runtime import Runtime, read_model
from reid_app.vision.weights import fetch, file_digest

# The parts of a vector. Stored vectors keep this layout for good.
PAINT = slice(0, 3)  # CIELAB
SIZE = slice(3, 5)  # logarithms of the height in pixels, and of width over height
FEATURES = slice(5, None)  # of unit length

_INPUT_SIZES: dict[ClassGroup, Size] = {"vehicle": (160, 128), "person": (96, 256)}
_FREE_INPUT_SIZES: dict[ClassGroup, Size] = {"vehicle": (256, 256), "person": (128, 256)}
_STRIPED_LAYERS = (6, 13)  # the last of strides 8 and 16
_POOLED_LAYER = 17  # the last bottleneck
_IMAGENET_MEAN = np.array([0.485, 0.456, 0.406], dtype=np.float32)
_IMAGENET_STD = np.array([0.229, 0.224, 0.225], dtype=np.float32)
_PLATE_MARGIN = 0.1
_MAX_FEATURES = 8192  # re-ID vectors have a few thousand values at most


class Embedder(Protocol):
    def describe(
        self, crops: Sequence[Image], plate_boxes: Sequence[Box | None] | None = None
    ) -> Appearance:
        """One object's embedding, from tight crops. Plates, in each crop's pixels, are hidden."""


def load_embedder(group: ClassGroup, models: ModelSettings, runtime: Runtime) -> Embedder:
    path = models.of(group).embedder
    return _built_in(group, runtime) if path is None else _from_onnx(path, group, runtime)


class _Averaging:
    def __init__(self, model: str, features: Callable[[Image], Floats]) -> None:
        self._model = model
        self._features = features

    def describe(
        self, crops: Sequence[Image], plate_boxes: Sequence[Box | None] | None = None
    ) -> Appearance:
        boxes = plate_boxes or [None] * len(crops)
        masked = [_without_plate(crop, box) for crop, box in zip(crops, boxes, strict=True)]
        colour = np.median([body_colour(crop) for crop in masked], axis=0)
        features = _unit(np.mean([self._features(crop) for crop in masked], axis=0))
        sizes = np.log([(crop.shape[0], crop.shape[1] / crop.shape[0]) for crop in crops])
        vector = np.concatenate([colour, np.median(sizes, axis=0), features]).astype(np.float32)
        return Appearance(self._model, vector, colour_name(colour))


def _built_in(group: ClassGroup, runtime: Runtime) -> Embedder:
    width, height = size = _INPUT_SIZES[group]
    network = runtime.load_torch(f"mobilenet-1-{group}", _mobilenet, (1, 3, height, width))

    def features(crop: Image) -> Floats:
        *striped, last = network(_normalised(crop, size).transpose(0, 3, 1, 2).copy())
        parts = [maps[0].reshape(maps.shape[1], STRIPES, -1).mean(axis=2) for maps in striped]
        parts += [last[0].mean(axis=(1, 2)), stripe_histograms(crop)]
        return np.concatenate([_unit(part.ravel()) for part in parts])

    return _Averaging(f"mobilenet-colour-{group}-1", features)


def _from_onnx(path: Path, group: ClassGroup, runtime: Runtime) -> Embedder:
    graph = read_model(path)
    sides = [s.get_length() if s.is_static else None for s in graph.inputs[0].get_partial_shape()]
    if len(graph.inputs) != 1 or len(sides) != 4 or 3 not in (sides[1], sides[3]):
        raise InputError(f"{path}: a re-ID network takes one batch of three-channel pictures")
    channels_first = sides[1] == 3
    height, width = sides[2:] if channels_first else sides[1:3]
    size = (width or _FREE_INPUT_SIZES[group][0], height or _FREE_INPUT_SIZES[group][1])
    order = (0, 3, 1, 2) if channels_first else (0, 1, 2, 3)
    shape = (sides[0] or 1, size[1], size[0], 3)
    prepare = _rgb if _normalises_itself(graph) else _normalised
    try:
        network = runtime.load(graph, [shape[axis] for axis in order])
    except RuntimeError as error:
        raise InputError(f"{path}: it does not run on {size[0]}x{size[1]} pictures") from error

    def features(crop: Image) -> Floats:
        batch = np.broadcast_to(prepare(crop, size), shape).transpose(order)
        return _unit(network(batch.copy())[0][0].ravel())

    if (length := len(features(np.zeros((1, 1, 3), np.uint8)))) > _MAX_FEATURES:
        raise InputError(f"{path}: it gives {length} values a picture, not one re-ID vector")
    return _Averaging(f"onnx-{file_digest(path)[:12]}", features)


def _mobilenet() -> Any:
    import torch
    from torchvision.models import mobilenet_v2
    from torchvision.models.feature_extraction import create_feature_extractor

    layers = mobilenet_v2().features
    saved = torch.load(fetch("appearance"), map_location="cpu", weights_only=True)
    # The checkpoint has torchvision's tensors in torchvision's order, under other names.
    names = [name for name in layers.state_dict() if "num_batches" not in name]
    tensors = [t for name, t in saved.items() if "features" in name and "num_batches" not in name]
    layers.load_state_dict(dict(zip(names, tensors, strict=True)), strict=False)
    wanted = [str(layer) for layer in (*_STRIPED_LAYERS, _POOLED_LAYER)]

    class Taps(torch.nn.Module):  # type: ignore[misc]
        def __init__(self) -> None:
            super().__init__()
            self.layers = create_feature_extractor(layers.eval(), wanted)

        def forward(self, batch: Any) -> tuple[Any, ...]:
            return tuple(self.layers(batch).values())

    return Taps()


def _normalises_itself(graph: Any) -> bool:
    """Whether it starts by subtracting a mean pixel of 0 to 255, as FastReID's exports do."""
    for target in graph.inputs[0].get_target_inputs():
        if (step := target.get_node()).get_type_name() == "Subtract":
            mean = step.input_value(1).get_node()
            return bool(mean.get_type_name() == "Constant" and mean.get_data().max() > 1)
    return False


def _rgb(crop: Image, size: Size) -> Floats:
    """A batch of one picture, channels last."""
    return cv2.cvtColor(resize(crop, size), cv2.COLOR_BGR2RGB).astype(np.float32)[None]


def _normalised(crop: Image, size: Size) -> Floats:
    return np.asarray((_rgb(crop, size) / 255 - _IMAGENET_MEAN) / _IMAGENET_STD)


def _without_plate(crop: Image, plate: Box | None) -> Image:
    """The plate painted over, or a metric learned from plate matches would learn to read it."""
    if plate is None:
        return crop
    left, top, right, bottom = pixel_bounds(plate, size_of(crop), _PLATE_MARGIN)
    masked = crop.copy()
    masked[top:bottom, left:right] = 128
    return masked


def _unit(vector: Floats) -> Floats:
    return np.asarray(vector / max(float(np.linalg.norm(vector)), 1e-9))
