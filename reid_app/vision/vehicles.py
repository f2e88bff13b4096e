"""Our own vehicle network: body style, colour, and an embedding that holds from front to rear.

It reads MobileNetV2's frozen features, finds the paint, glass and wheels in them, and describes
each apart. `models/vehicles` defines and trains it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

import cv2
import numpy as np

from reid_app.assets import asset_folder
from reid_app.records import BODIES, COLOURS, Floats, Image
from reid_app.vision.colour import cielab, colour_name, is_monochrome, is_vivid
from reid_app.vision.mobilenet import MobileNet
from reid_app.vision.runtime import Runtime
from reid_app.vision.weights import file_digest

# Stored vectors carry this name, so new weights or parts need a new one.
MODEL = "vehicle-regions-1"
PART_LENGTHS = {
    "cross_view": 128,  # what a front shares with its own rear
    "paint": 32,
    "regions": 1112,  # stock features of each region; best between views of the same end
    "colour": len(COLOURS),  # probabilities, up to their scale
    "body": len(BODIES),  # the same
}
PARTS = {
    name: slice(end - length, end)
    for (name, length), end in zip(
        PART_LENGTHS.items(), accumulate(PART_LENGTHS.values()), strict=True
    )
}
# The length of each part, which sets its say in a plain cosine of two whole vectors.
_PART_NORMS = (1.0, 0.6, 1.0, 0.1, 0.1)

# Roads have fewer hued vehicles than the renders, and a tint is often only the sky's.
_NAME_ODDS = np.where(np.isin(COLOURS, ("white", "silver", "grey", "black")), 1, 0.4)

# What the network takes, flattened and joined in this order.
INPUT_SHAPES = {
    "lab": (3, 32, 40),
    "stride_8": (32, 16, 20),
    "stride_16": (96, 8, 10),
    "stride_32": (320, 4, 5),
    "textures": (576,),
    "log_aspect": (1,),
}
_BACKBONE_SIZE = (160, 128)
_BACKBONE_LAYERS = ("6", "13", "14.conv.0", "17")


class VehicleInputs:
    def __init__(self, runtime: Runtime, batch: int) -> None:
        self._backbone = MobileNet(runtime, _BACKBONE_SIZE, _BACKBONE_LAYERS, batch)

    def __call__(self, crops: Sequence[Image]) -> Floats:
        """A row for each crop of one batch."""
        stride_8, stride_16, textures, stride_32 = self._backbone(crops)
        _, rows, columns = INPUT_SHAPES["lab"]
        lab = np.array([cielab(crop, (columns, rows)).transpose(2, 0, 1) for crop in crops])
        log_aspect = np.log([crop.shape[1] / crop.shape[0] for crop in crops])
        pooled = np.sqrt(textures.mean(axis=(2, 3)))
        inputs = [lab, stride_8, stride_16, stride_32, pooled, log_aspect]
        return np.hstack([each.reshape(len(crops), -1) for each in inputs], dtype=np.float32)


@dataclass(frozen=True, eq=False)
class VehicleReading:
    body_colour: Floats  # CIELAB, as the camera shows it; with no hue if `colour` is None
    colour: str | None  # None for a grey picture, or an unlit vehicle at night
    body_probabilities: Floats  # in the order of BODIES
    features: Floats  # PARTS


class VehicleNetwork:
    def __init__(self, runtime: Runtime) -> None:
        self._inputs = VehicleInputs(runtime, batch=2)
        # It is small, and bf16 would blur the slight tints that tell greys apart.
        exact = replace(runtime, reduced_precision=False)
        shape = (2, sum(math.prod(each) for each in INPUT_SHAPES.values()))
        graph = asset_folder("models") / "vehicles" / "model.xml"
        name = file_digest(graph) + file_digest(graph.with_suffix(".bin"))
        self._network = exact.load_cached(name, lambda: graph, shape)

    def __call__(self, crops: Sequence[Image]) -> VehicleReading:
        """Crops go in twos, the second mirrored to average out noise. An odd one goes twice."""
        twos = zip(crops[::2], [*crops[1::2], crops[-1]], strict=False)
        outputs = [self._network(self._inputs([one, cv2.flip(other, 1)])) for one, other in twos]
        lab, cross_view, paint, regions, names, bodies = (
            np.mean(each, axis=(0, 1)) for each in zip(*outputs, strict=True)
        )
        colours, unlit = names[:-1], names[-1]
        parts = zip((cross_view, paint, regions, colours, bodies), _PART_NORMS, strict=True)
        features = np.concatenate([part * norm / np.linalg.norm(part) for part, norm in parts])
        if is_vivid(lab):
            return VehicleReading(lab, colour_name(lab), bodies, features)
        if unlit > colours.sum() or all(is_monochrome(crop) for crop in crops):
            return VehicleReading(lab * (1, 0, 0), None, bodies, features)
        return VehicleReading(lab, COLOURS[(colours * _NAME_ODDS).argmax()], bodies, features)
