"""OSNet x1.0, a network trained to re-identify people.

Zhou et al., "Omni-Scale Feature Learning for Person Re-Identification", 2019: section 3 and
table 1. Importing this module loads torch, so it is imported only to convert the network.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import torch
from torch import nn

from reid_app.vision.weights import fetch

_WIDTHS = (64, 256, 384, 512)  # of the stem and of the three stages
_STREAMS = 4  # stream t stacks t Lite 3x3 layers, and so sees 2t + 1 pixels across
_BOTTLENECK_RATIO = 4
_GATE_RATIO = 16


def pretrained() -> Any:
    """With the manifest's weights. It maps RGB pictures, scaled as ImageNet's, to 512 values."""
    network = _osnet()
    saved = torch.load(fetch("osnet"), map_location="cpu", weights_only=True)
    # The checkpoint has these tensors in this order, under other names, and then a classifier.
    tensors = [tensor for name, tensor in saved.items() if not name.startswith("classifier")]
    network.load_state_dict(dict(zip(network.state_dict(), tensors, strict=True)))
    return network.eval()


def _osnet() -> Any:
    stem, *_, last = _WIDTHS
    return nn.Sequential(
        nn.Conv2d(3, stem, 7, stride=2, padding=3, bias=False),
        nn.BatchNorm2d(stem),
        nn.ReLU(),
        nn.MaxPool2d(3, stride=2, padding=1),
        *_stages(),
        _pointwise(last, last, nn.ReLU()),
        nn.AdaptiveAvgPool2d(1),
        nn.Flatten(),
        nn.Linear(last, last),
        nn.BatchNorm1d(last),
        nn.ReLU(),
    )


def _stages() -> Iterator[Any]:
    for before, width in pairwise(_WIDTHS):
        yield from (_OmniScaleBlock(before, width), _OmniScaleBlock(width, width))
        if width != _WIDTHS[-1]:
            yield from (_pointwise(width, width, nn.ReLU()), nn.AvgPool2d(2))


class _OmniScaleBlock(nn.Module):  # type: ignore[misc]
    """A residual bottleneck whose streams are weighted, channel by channel, by one shared gate."""

    def __init__(self, before: int, after: int) -> None:
        super().__init__()
        inner = after // _BOTTLENECK_RATIO
        self.narrow = _pointwise(before, inner, nn.ReLU())
        self.streams = nn.ModuleList(
            nn.Sequential(*(_lite_3x3(inner) for _ in range(depth)))
            for depth in range(1, _STREAMS + 1)
        )
        self.gate = nn.Sequential(
            nn.AdaptiveAvgPool2d(1),
            nn.Conv2d(inner, inner // _GATE_RATIO, 1),
            nn.ReLU(),
            nn.Conv2d(inner // _GATE_RATIO, inner, 1),
            nn.Sigmoid(),
        )
        self.widen = _pointwise(inner, after)
        self.shortcut = nn.Identity() if before == after else _pointwise(before, after)

    def forward(self, maps: Any) -> Any:
        narrow = self.narrow(maps)
        scales = [stream(narrow) for stream in self.streams]
        first, *others = (scale * self.gate(scale) for scale in scales)
        return torch.relu(self.widen(sum(others, first)) + self.shortcut(maps))


def _pointwise(before: int, after: int, *activation: Any) -> Any:
    return nn.Sequential(
        nn.Conv2d(before, after, 1, bias=False), nn.BatchNorm2d(after), *activation
    )


def _lite_3x3(width: int) -> Any:
    """Pointwise and then depthwise: the reverse of MobileNet's order."""
    return nn.Sequential(
        nn.Conv2d(width, width, 1, bias=False),
        nn.Conv2d(width, width, 3, padding=1, groups=width, bias=False),
        nn.BatchNorm2d(width),
        nn.ReLU(),
    )
