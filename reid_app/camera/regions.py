"""Runs the detector on the regions of interest: the parts of the picture that changed."""

from typing import NamedTuple

import numpy as np

from reid_app.geometry.boxes import intersections, merged
from reid_app.records import Detections, Floats, Image, Size
from reid_app.vision.collage import Collage
from reid_app.vision.detectors import Detector
from reid_app.vision.images import network_size, size_of

_CONTEXT_PX = 10  # around each part: the detector needs to see where a thing ends
# As shares of the picture's long side. They are few, since each is a network to load.
_CANVASES = ((0.3, 0.3), (0.46, 0.46), (0.69, 0.53))
_MAX_CANVAS_SHARE = 0.75  # of the whole picture's cost
_MAX_PARTS = 5  # each more makes packing four times the work
_MAX_REGIONS = 24  # more is rain, leaves or a moving camera


class RegionPass(NamedTuple):
    found: Detections  # all that is in the picture, in its pixels
    parts: Floats  # the boxes that the detector was given, as shares of its sides


def detect_in_changes(
    detector: Detector, image: Image, changed: Floats, earlier: Detections
) -> RegionPass | None:
    """None if only a pass over the whole picture will do. `changed` is in shares of its sides."""
    if len(changed) > _MAX_REGIONS:
        return None
    size = size_of(image)
    changed = changed * (size * 2)
    # What overlaps a change is detected whole, as only its edges may have changed.
    parts = merged(np.vstack([changed, earlier.boxes]) + _CONTEXT_PX * np.array([-1, -1, 1, 1]))
    parts = parts[intersections(parts, changed).any(axis=1)].clip(0, size * 2).round()
    if len(parts) > _MAX_PARTS:
        return None
    collage = Collage.packed(parts.astype(np.int64), size, _canvases(size))
    found = collage.in_picture(detector.detect(collage.image(image))) if collage else None
    if found is None:
        return None
    standing = earlier[intersections(earlier.boxes, parts).sum(axis=1) == 0]
    return RegionPass(Detections.joined([found, standing]), parts / (size * 2))


def _canvases(size: Size) -> list[Size]:
    long_side = max(size)
    limit = _MAX_CANVAS_SHARE * np.prod(network_size(size))
    shapes = [(round(across * long_side), round(down * long_side)) for across, down in _CANVASES]
    canvases = [network_size(shape) for shape in shapes]
    return [canvas for canvas in canvases if np.prod(canvas) <= limit]
