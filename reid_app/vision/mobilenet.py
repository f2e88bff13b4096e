"""ImageNet's MobileNetV2, whose inner layers the built-in embedders read.

Sandler et al., "MobileNetV2: Inverted Residuals and Linear Bottlenecks", 2018.
"""

from collections.abc import Sequence
from typing import Any

import cv2
import numpy as np

from reid_app.records import Floats, Image, Size
from reid_app.vision.images import resize
from reid_app.vision.runtime import Runtime
from reid_app.vision.weights import fetch

_IMAGENET_MEAN = np.array([0.485, 0.456, 0.406], dtype=np.float32)
_IMAGENET_STD = np.array([0.229, 0.224, 0.225], dtype=np.float32)
_STANDARDISED = (
    np.arange(256, dtype=np.float32)[:, None, None] / 255 - _IMAGENET_MEAN
) / _IMAGENET_STD


class MobileNet:
    def __init__(self, runtime: Runtime, size: Size, layers: Sequence[str], batch: int = 1) -> None:
        """`layers` are torchvision's names, in the order in which they run."""
        self._size = size
        name = "-".join(["mobilenet", *layers])
        self._network = runtime.load_torch(name, lambda: _build(layers), (batch, 3, *size[::-1]))

    def __call__(self, crops: Sequence[Image]) -> list[Floats]:
        """Each layer's feature maps for one batch, as (crop, channel, row, column)."""
        batch = np.concatenate([imagenet_batch(crop, self._size) for crop in crops])
        return self._network(batch.transpose(0, 3, 1, 2).copy())


def rgb_batch(crop: Image, size: Size) -> Floats:
    """A batch of one picture, channels last, from 0 to 255."""
    return cv2.cvtColor(resize(crop, size), cv2.COLOR_BGR2RGB).astype(np.float32)[None]


def imagenet_batch(crop: Image, size: Size) -> Floats:
    rgb = cv2.cvtColor(resize(crop, size), cv2.COLOR_BGR2RGB)
    return np.asarray(cv2.LUT(rgb, _STANDARDISED), np.float32)[None]


def _build(wanted: Sequence[str]) -> Any:
    import torch
    from torchvision.models import mobilenet_v2
    from torchvision.models.feature_extraction import create_feature_extractor

    layers = mobilenet_v2().features
    saved = torch.load(fetch("appearance"), map_location="cpu", weights_only=True)
    # The checkpoint has torchvision's tensors in torchvision's order, under other names.
    names = [name for name in layers.state_dict() if "num_batches" not in name]
    tensors = [t for name, t in saved.items() if "features" in name and "num_batches" not in name]
    layers.load_state_dict(dict(zip(names, tensors, strict=True)), strict=False)

    class Taps(torch.nn.Module):  # type: ignore[misc]
        def __init__(self) -> None:
            super().__init__()
            self.layers = create_feature_extractor(layers.eval(), list(wanted))

        def forward(self, batch: Any) -> tuple[Any, ...]:
            return tuple(self.layers(batch).values())

    return Taps()
