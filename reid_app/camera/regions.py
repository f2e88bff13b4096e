"""Runs the detector on the regions of interest alone, and magnifies them if objects are small."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from reid_app.geometry.boxes import areas, enclosing, intersections, merged
from reid_app.records import Detections, Floats, Size
from reid_app.sources.frames import Frame
from reid_app.vision.collage import Collage
from reid_app.vision.detectors import Detector
from reid_app.vision.images import network_size, scaled_size

_CONTEXT_PX = 10  # around each part: the detector needs to see where a thing ends
# Of the picture's long side. There is one small canvas, as each shape of network takes 35 MB.
_CANVAS_SHARE = 0.46
_MAX_CANVAS_SHARE = 0.75  # of the whole picture's cost
_MAX_PARTS = 5  # each more makes packing four times the work

_ZOOMS = (3.0, 2.4, 1.9, 1.5)
_AMPLE_OBJECT_PX = 48  # in the network's input; magnifying further finds no more
_MAX_UPSCALING = 2.0  # of the frame's own pixels


class RegionPass(NamedTuple):
    found: Detections  # all that is in the picture, in its pixels
    parts: Floats  # the boxes that the detector was given


class RegionDetector:
    """Boxes are in the pixels of the picture: the frame scaled to `size`, for a full pass."""

    def __init__(self, detector: Detector, frame: Frame, size: Size) -> None:
        self._detector, self._frame, self._size = detector, frame, size

    def magnified(self, regions: Floats, earlier: Detections) -> RegionPass | None:
        """None if the objects are large enough, or too spread out to fit in one pass."""
        touched = earlier.boxes[intersections(earlier.boxes, regions).any(axis=1)]
        objects = touched if len(touched) else regions
        if not len(objects):
            return None
        useful = _AMPLE_OBJECT_PX / np.sqrt(np.median(areas(objects)))
        possible = _MAX_UPSCALING * self._frame.size[0] / self._size[0]
        if not (zooms := [zoom for zoom in _ZOOMS if zoom <= min(useful, possible)]):
            return None
        parts = self._parts(regions, earlier)
        canvases = [*_small_canvases(self._size), network_size(self._size)]
        for zoom in zooms:
            if collage := self._packed(parts, zoom, canvases):
                return self._detect(collage, parts, earlier)
        return None

    def as_they_are(self, regions: Floats, earlier: Detections) -> RegionPass | None:
        """None if this would save little against a full pass."""
        parts = self._parts(regions, earlier)
        collage = self._packed(parts, 1, _small_canvases(self._size))
        return self._detect(collage, parts, earlier) if collage else None

    def _parts(self, regions: Floats, earlier: Detections) -> Floats:
        """What overlaps a region is detected whole, as only its edges may have changed."""
        parts = merged(np.vstack([regions, earlier.boxes]) + _CONTEXT_PX * np.array([-1, -1, 1, 1]))
        parts = parts[intersections(parts, regions).any(axis=1)].clip(0, self._size * 2)
        return parts if len(parts) <= _MAX_PARTS else reduce(enclosing, parts)[None]

    def _packed(self, parts: Floats, zoom: float, canvases: list[Size]) -> Collage | None:
        size = scaled_size(self._size, zoom)
        return Collage.packed(np.rint(parts * zoom).astype(np.int64), size, canvases)

    def _detect(self, collage: Collage, parts: Floats, earlier: Detections) -> RegionPass | None:
        picture = self._frame.pixels.region((0, 0, *self._frame.size), collage.picture_size)
        found = collage.in_picture(self._detector.detect(collage.image(picture)))
        if found is None:
            return None
        found = found.scaled(self._size[0] / collage.picture_size[0])
        standing = earlier[intersections(earlier.boxes, parts).sum(axis=1) == 0]
        return RegionPass(Detections.joined([found, standing]), parts)


def _small_canvases(size: Size) -> list[Size]:
    side = round(_CANVAS_SHARE * max(size))
    canvas = network_size((side, side))
    return [canvas] if np.prod(canvas) <= _MAX_CANVAS_SHARE * np.prod(network_size(size)) else []
