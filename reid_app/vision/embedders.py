"""Embeds an object's appearance as one vector, which starts with its body's colour and size.

Vehicles get our own network by default. People get "mobilenet": ImageNet features, pooled whole
and in horizontal stripes, beside colour histograms. A site file may choose another for either.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Protocol

import numpy as np

from reid_app.config.models import ModelSettings
from reid_app.errors import InputError
from reid_app.records import Appearance, Box, ClassGroup, Floats, Image, Size
from reid_app.vision import vehicles
from reid_app.vision.colour import STRIPES, body_colour, colour_name, stripe_histograms
from reid_app.vision.images import pixel_bounds, size_of
from reid_app.vision.mobilenet import MobileNet, imagenet_batch, rgb_batch
from reid_app.vision.runtime import Runtime, read_model
from reid_app.vision.weights import file_digest

# The layout of every vector. Stored vectors keep it for good.
PAINT = slice(0, 3)  # the body's colour in CIELAB, as the camera shows it
SIZE = slice(3, 5)  # logarithms of the height in pixels, and of width over height
FEATURES = slice(5, None)  # of unit length
# For the models whose FEATURES have parts that are best compared apart: each part's place in them.
PARTS: Mapping[str, Mapping[str, slice]] = {vehicles.MODEL: vehicles.PARTS}

_INPUT_SIZES: dict[ClassGroup, Size] = {"vehicle": (160, 128), "person": (96, 256)}
_FREE_INPUT_SIZES: dict[ClassGroup, Size] = {"vehicle": (256, 256), "person": (128, 256)}
_OSNET_SIZE = (128, 256)
_STRIPED_LAYERS = ("6", "13")  # the last of strides 8 and 16
_POOLED_LAYER = "17"  # the last bottleneck
_PLATE_MARGIN = 0.1
_MAX_FEATURES = 8192  # re-ID vectors have a few thousand values at most


class Embedder(Protocol):
    def describe(
        self, crops: Sequence[Image], plate_boxes: Sequence[Box | None] | None = None
    ) -> Appearance:
        """One object's embedding, from tight crops. Plates, in each crop's pixels, are hidden."""


def load_embedder(group: ClassGroup, models: ModelSettings, runtime: Runtime) -> Embedder:
    choice = models.of(group).embedder
    if choice is None:
        chosen = load_mobilenet(group, runtime) if group == "person" else None
    elif is_embedder_name(choice):
        chosen = _NAMED[choice.name](group, runtime)
    else:
        chosen = _from_onnx(choice, group, runtime)
    if chosen and group == "person":
        return chosen
    return _VehicleEmbedder(vehicles.VehicleNetwork(runtime), chosen)


def is_embedder_name(choice: Path) -> bool:
    """Whether a site file's `embedder` names one that is built in. A file of that name wins."""
    return choice.name in _NAMED and not choice.is_file()


def is_osnet(choice: Path | None) -> bool:
    return choice is not None and choice.name == "osnet" and is_embedder_name(choice)


class _VehicleEmbedder:
    """Body and colour always come from our network; the vector may be another embedder's."""

    def __init__(self, network: vehicles.VehicleNetwork, other: Embedder | None) -> None:
        self._network = network
        self._other = other

    def describe(
        self, crops: Sequence[Image], plate_boxes: Sequence[Box | None] | None = None
    ) -> Appearance:
        seen = self._network(_without_plates(crops, plate_boxes))
        vector = _vector(seen.body_colour, crops, seen.features)
        ours = Appearance(vehicles.MODEL, vector, seen.colour, seen.body_probabilities)
        if self._other is None:
            return ours
        theirs = self._other.describe(crops, plate_boxes)
        return replace(ours, model=theirs.model, vector=theirs.vector)


class _Averaging:
    def __init__(self, model: str, features: Callable[[Image], Floats]) -> None:
        self._model = model
        self._features = features

    def describe(
        self, crops: Sequence[Image], plate_boxes: Sequence[Box | None] | None = None
    ) -> Appearance:
        masked = _without_plates(crops, plate_boxes)
        colour = np.median([body_colour(crop) for crop in masked], axis=0)
        features = np.mean([self._features(crop) for crop in masked], axis=0)
        return Appearance(self._model, _vector(colour, crops, features), colour_name(colour))


def _vector(colour: Floats, crops: Sequence[Image], features: Floats) -> Floats:
    sizes = np.log([(crop.shape[0], crop.shape[1] / crop.shape[0]) for crop in crops])
    return np.concatenate([colour, np.median(sizes, axis=0), _unit(features)]).astype(np.float32)


def load_mobilenet(group: ClassGroup, runtime: Runtime) -> Embedder:
    network = MobileNet(runtime, _INPUT_SIZES[group], (*_STRIPED_LAYERS, _POOLED_LAYER))

    def features(crop: Image) -> Floats:
        *striped, last = (maps[0] for maps in network([crop]))
        parts = [maps.reshape(len(maps), STRIPES, -1).mean(axis=2) for maps in striped]
        parts += [last.mean(axis=(1, 2)), stripe_histograms(crop)]
        return np.concatenate([_unit(part.ravel()) for part in parts])

    return _Averaging(f"mobilenet-colour-{group}-1", features)


def load_osnet(group: ClassGroup, runtime: Runtime) -> Embedder:
    """Vehicles too are stretched to the upright shape that it was trained on."""

    def build() -> Any:
        from reid_app.vision.osnet import pretrained

        return pretrained()

    network = runtime.load_torch("osnet", build, (1, 3, *_OSNET_SIZE[::-1]))

    def features(crop: Image) -> Floats:
        return _unit(network(imagenet_batch(crop, _OSNET_SIZE).transpose(0, 3, 1, 2).copy())[0][0])

    return _Averaging(f"osnet-{group}-1", features)


_NAMED: Mapping[str, Callable[[ClassGroup, Runtime], Embedder]] = {
    "mobilenet": load_mobilenet,
    "osnet": load_osnet,
}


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
    prepare = rgb_batch if _normalises_itself(graph) else imagenet_batch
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


def _normalises_itself(graph: Any) -> bool:
    """Whether it starts by subtracting a mean pixel of 0 to 255, as FastReID's exports do."""
    for target in graph.inputs[0].get_target_inputs():
        if (step := target.get_node()).get_type_name() == "Subtract":
            mean = step.input_value(1).get_node()
            return bool(mean.get_type_name() == "Constant" and mean.get_data().max() > 1)
    return False


def _without_plates(
    crops: Sequence[Image], plate_boxes: Sequence[Box | None] | None
) -> list[Image]:
    boxes = plate_boxes or [None] * len(crops)
    return [_without_plate(crop, box) for crop, box in zip(crops, boxes, strict=True)]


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
