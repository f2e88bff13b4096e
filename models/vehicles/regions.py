"""Finds a vehicle's paint, glass and wheels in MobileNetV2's features, and pools over each."""

import math

import torch
from torch import Tensor, nn
from torch.nn import functional

from models.vehicles.renders.materials import REGIONS
from reid_app.vision.vehicles import INPUT_SHAPES

Pooled = dict[str, Tensor]

BACKGROUND, PAINT, GLASS, WHEEL, LAMP, LOAD, TRIM = range(len(REGIONS))
UPPER_PAINT, LOWER_PAINT = len(REGIONS), len(REGIONS) + 1
_MIN_AREA = 0.004  # a region much smaller than this share of the crop pools to zero


def unpack(inputs: Tensor) -> dict[str, Tensor]:
    parts = inputs.split([math.prod(shape) for shape in INPUT_SHAPES.values()], dim=1)
    return {
        name: part.reshape(-1, *shape)
        for (name, shape), part in zip(INPUT_SHAPES.items(), parts, strict=True)
    }


class Segmenter(nn.Module):
    """Logits of each region, at the size of the CIELAB picture."""

    def __init__(self) -> None:
        super().__init__()
        self.from_32 = nn.Sequential(nn.Dropout2d(0.1), _convolution(320, 48, 1))
        self.from_16 = nn.Sequential(nn.Dropout2d(0.1), nn.Conv2d(96, 48, 1))
        self.place = nn.Parameter(torch.zeros(1, 48, 8, 10))
        self.coarse = nn.Sequential(_convolution(48, 48, 3), _convolution(48, 24, 1))
        self.from_8 = nn.Conv2d(32, 24, 1)
        self.from_lab = nn.Conv2d(3, 24, 2, stride=2)
        self.fine = nn.Sequential(
            nn.BatchNorm2d(24),
            nn.ReLU(),
            _convolution(24, 32, 3),
            nn.Conv2d(32, 4 * len(REGIONS), 1),
            nn.PixelShuffle(2),
        )

    def forward(self, maps: dict[str, Tensor]) -> Tensor:
        lab, stride_8, stride_16, stride_32 = (
            maps[name].contiguous(memory_format=torch.channels_last)
            for name in ("lab", "stride_8", "stride_16", "stride_32")
        )
        coarse = _doubled(self.from_32(stride_32)) + self.from_16(stride_16) + self.place
        fine = _doubled(self.coarse(coarse)) + self.from_8(stride_8) + self.from_lab(lab / 25)
        return self.fine(fine)


def pool(maps: dict[str, Tensor], region_logits: Tensor) -> Pooled:
    """Colours and features, averaged over each region. Nothing here is learned."""
    shares = region_logits.contiguous().softmax(dim=1)
    masks = shares * shares  # doubtful pixels count for little
    paint = masks[:, PAINT, None]
    rows = torch.linspace(0, 1, masks.shape[2])[:, None]
    middle = (paint * rows).sum((2, 3), keepdim=True) / (paint.sum((2, 3), keepdim=True) + 1e-3)
    upper = torch.sigmoid(20 * (middle - rows))
    halved = torch.cat([masks, paint * upper, paint * (1 - upper)], dim=1)
    # Bonnet and roof mirror the sky, and from behind a truck may show nothing but its load.
    truest = paint * (1 - 0.8 * upper) + 0.1 * masks[:, LOAD, None] + 1e-4
    return {
        "body_colour": (truest * maps["lab"]).sum((2, 3)) / truest.sum((2, 3)),
        "areas": halved.mean((2, 3)),
        "colours": _means(halved, _colour_features(maps["lab"])),
        "stride_8": _means(masks, maps["stride_8"]),
        "stride_16": _means(masks, maps["stride_16"]),
        "stride_32": _means(torch.cat([1 - shares[:, :1], shares[:, 1:3]], 1), maps["stride_32"]),
        "stripes_8": maps["stride_8"].flatten(2).unflatten(2, (4, -1)).mean(3),
        "stripes_16": maps["stride_16"].flatten(2).unflatten(2, (4, -1)).mean(3),
        **{name: maps[name] for name in ("textures", "log_aspect")},
    }


def _colour_features(lab: Tensor) -> Tensor:
    """For each pixel: a soft histogram of lightness, and hue at each of a few lightnesses."""
    lightness, hue = lab[:, :1], lab[:, 1:]
    chroma = (hue * hue).sum(1, keepdim=True).sqrt()
    hue = hue / (chroma + 8).sqrt()  # a slight tint tells greys apart
    fine, coarse = (
        (1 - (lightness / 100 * steps - torch.arange(steps + 1.0)[:, None, None]).abs()).relu()
        for steps in (10, 4)
    )
    tints = [coarse * hue[:, :1], coarse * hue[:, 1:]]
    return torch.cat([fine, *tints, chroma.sqrt() / 3, lightness / 25, hue], dim=1)


def _means(masks: Tensor, maps: Tensor) -> Tensor:
    """(batch, mask, channel)"""
    weights = functional.avg_pool2d(masks, int(masks.shape[2] // maps.shape[2])).flatten(2)
    totals = weights.sum(2, keepdim=True) + _MIN_AREA * weights.shape[2]
    return weights @ maps.flatten(2).transpose(1, 2) / totals


def _convolution(inputs: int, outputs: int, kernel: int) -> nn.Module:
    convolution = nn.Conv2d(inputs, outputs, kernel, padding=kernel // 2, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU())


def _doubled(maps: Tensor) -> Tensor:
    return functional.interpolate(maps, scale_factor=2.0)
