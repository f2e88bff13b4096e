"""What the network concludes from the pooled regions, and the whole network."""

import torch
from torch import Tensor, nn

from models.vehicles.regions import (
    BACKGROUND,
    GLASS,
    LOAD,
    LOWER_PAINT,
    PAINT,
    TRIM,
    UPPER_PAINT,
    WHEEL,
    Pooled,
    Segmenter,
    pool,
    unpack,
)
from reid_app.records import BODIES, COLOURS
from reid_app.vision.vehicles import PART_LENGTHS

_BOTH_ENDS = [PAINT, GLASS, WHEEL, TRIM]  # lamps differ between front and rear
_COLOURED = [BACKGROUND, *_BOTH_ENDS, LOAD, UPPER_PAINT, LOWER_PAINT]
# Chosen on real pictures. Stride 16 transfers best from renders, and stride 32 worst.
_BLOCK_WEIGHTS = (1, 1, 0.7, 1, 2, 0.8)
# The share of the mean variance that is added to every direction of the scatter within pairs.
_SHRINKAGE = 1.0
# Renders overstate which directions tell vehicles apart, so their ranking is mostly flattened.
_DISCRIMINANT_POWER = 0.1


class BodyHead(nn.Module):
    def __init__(self, example: Pooled) -> None:
        super().__init__()
        self.layers = _perceptron(self.read(example).shape[1], 128, len(BODIES), dropout=0.6)

    @staticmethod
    def read(pooled: Pooled) -> Tensor:
        shape = [pooled[name] for name in ("stride_32", "stripes_16", "areas", "log_aspect")]
        return _flat([*shape, pooled["stride_16"][:, [PAINT, GLASS, WHEEL]]])


class PaintHead(nn.Module):
    """Logits of each colour and of "unlit", the paint's true CIELAB, and an embedding of it.

    It sees the road, tyres and glass too, from which it learns to discount exposure and cast.
    """

    OUTPUTS = (len(COLOURS) + 1, 3, PART_LENGTHS["paint"])

    def __init__(self, example: Pooled) -> None:
        super().__init__()
        self.layers = _perceptron(self.read(example).shape[1], 192, sum(self.OUTPUTS), dropout=0.15)

    @staticmethod
    def read(pooled: Pooled) -> Tensor:
        finish = [pooled[name][:, PAINT] for name in ("stride_8", "stride_16", "stride_32")]
        return _flat([pooled["colours"], pooled["areas"], *finish])


class CrossViewProjection(nn.Module):
    """Linear discriminants of pairs: it damps what differs between a front and its own rear.

    The scatter within pairs is shrunk and whitened, as in Hatch et al., "Within-Class Covariance
    Normalization for SVM-based Speaker Recognition" (2006). It needs no gradient descent.
    """

    def __init__(self, pairs: Pooled) -> None:
        super().__init__()
        blocks = [block.flatten(1) for block in _blocks(pairs)]
        scales = [
            (weight / block.var(0).mean().sqrt()).expand(block.shape[1])
            for weight, block in zip(_BLOCK_WEIGHTS, blocks, strict=True)
        ]
        self.register_buffer("scale", torch.cat(scales))
        self.register_buffer("mean", _flat(blocks).mean(0))
        features = (_flat(blocks) - self.mean) * self.scale
        # A rider's front and back have too little in common to teach anything.
        differences = (features[::2] - features[1::2])[
            pairs["body"][::2] != BODIES.index("motorcycle")
        ]
        within = differences.T @ differences / (2 * len(differences))
        between = features.T @ features / len(features) - within
        variances, axes = torch.linalg.eigh(within)
        whitening = axes / (variances + _SHRINKAGE * variances.mean()).sqrt()
        ratios, axes = torch.linalg.eigh(whitening.T @ between @ whitening)
        best = slice(-PART_LENGTHS["cross_view"], None)
        self.register_buffer(
            "basis", whitening @ axes[:, best] * ratios[best] ** _DISCRIMINANT_POWER
        )

    def forward(self, pooled: Pooled) -> tuple[Tensor, Tensor]:
        """The projection, and the regions' features that went into it."""
        features = (_flat(_blocks(pooled)) - self.mean) * self.scale
        return features @ self.basis, features[:, : PART_LENGTHS["regions"]]


class VehicleNetwork(nn.Module):
    def __init__(
        self,
        segmenter: Segmenter,
        body: BodyHead,
        paint: PaintHead,
        projection: CrossViewProjection,
    ) -> None:
        super().__init__()
        self.segmenter, self.body, self.paint, self.projection = segmenter, body, paint, projection

    def forward(self, inputs: Tensor) -> tuple[Tensor, ...]:
        """The body's colour as measured, then each of PART_LENGTHS; colours end with "unlit"."""
        maps = unpack(inputs)
        pooled = pool(maps, self.segmenter(maps))
        names, _, paint = self.paint.layers(self.paint.read(pooled)).split(self.paint.OUTPUTS, 1)
        bodies = self.body.layers(self.body.read(pooled))
        cross_view, regions = self.projection(pooled)
        return (
            pooled["body_colour"],
            cross_view,
            paint,
            regions,
            names.softmax(1),
            bodies.softmax(1),
        )


def _blocks(pooled: Pooled) -> list[Tensor]:
    return [
        pooled["stride_16"][:, _BOTH_ENDS],
        pooled["stride_8"][:, _BOTH_ENDS],
        pooled["stride_32"][:, 0],
        pooled["colours"][:, _COLOURED],
        pooled["stripes_16"].mean(2),
        pooled["textures"],
    ]


def _flat(tensors: list[Tensor]) -> Tensor:
    return torch.cat([tensor.flatten(1) for tensor in tensors], dim=1)


def _perceptron(inputs: int, hidden: int, outputs: int, dropout: float) -> nn.Module:
    return nn.Sequential(
        nn.BatchNorm1d(inputs, affine=False),
        nn.Dropout(dropout),
        nn.Linear(inputs, hidden),
        nn.BatchNorm1d(hidden),
        nn.GELU(),
        nn.Dropout(dropout / 2),
        nn.Linear(hidden, outputs),
    )
