"""Writes a copy of each camera's video with boxes, identities and plates drawn on it."""

import colorsys
import logging
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import av
import cv2
import numpy as np

from reid_app.config.site import Site
from reid_app.pipeline.inputs import RecordedInput
from reid_app.records import Floats, Image, Trajectory
from reid_app.sources.footage import ANNOTATED_ENDING, Footage
from reid_app.sources.video import Decoding
from reid_app.storage.database import Database
from reid_app.storage.recordings import find_recording
from reid_app.storage.sightings import load_trajectories
from reid_app.storage.tables.sightings import sightings
from reid_app.writing import make_folder, replacing

log = logging.getLogger(__name__)

_MAX_SIDE = 1280
_MILLISECOND = Fraction(1, 1000)
_GOLDEN_RATIO = 0.618034  # steps round the colour wheel that keep neighbouring ids apart
_FONT = cv2.FONT_HERSHEY_SIMPLEX


@dataclass(frozen=True)
class _Mark:
    trajectory: Trajectory
    label: str
    colour: tuple[int, ...]


def annotate_site(
    site: Site, inputs: Mapping[str, RecordedInput], database: Database, folder: Path
) -> None:
    make_folder(folder)
    for name, camera in site.cameras.items():
        one = inputs.get(name)
        if one is None or not isinstance(one.content, Footage):
            log.warning("%s has no recorded video to annotate", name)
            continue
        with database.reading() as connection:
            recording = find_recording(connection, name, one.fingerprint)
            assert recording  # it has just been run
            own = load_trajectories(connection, sightings.c.recording_id == recording.id)
            marks = [
                _mark(row.identity or row.id, row.plate or row.object_class, path)
                for row, path in own
            ]
        path = folder / (re.sub(r"[^\w-]", "_", name) + ANNOTATED_ENDING)
        log.info("Writing %s", path)
        with replacing(path) as partial:
            _write(one.content, Decoding(camera.fps, threads=0), marks, partial)


def _mark(identity: int, caption: str, trajectory: Trajectory) -> _Mark:
    colour = colorsys.hsv_to_rgb(identity * _GOLDEN_RATIO % 1, 0.65, 255)
    return _Mark(trajectory, f"#{identity} {caption}", tuple(map(round, colour)))


def _write(footage: Footage, decoding: Decoding, marks: list[_Mark], path: Path) -> None:
    """H.264 in 4:2:0 with its index first, which every browser plays."""
    scale = min(_MAX_SIDE / max(footage.size), 1)
    size = tuple(max(round(side * scale / 2), 1) * 2 for side in footage.size)
    by_frame = defaultdict(list)
    for mark in marks:
        for number, box in zip(mark.trajectory.frames.tolist(), mark.trajectory.boxes, strict=True):
            by_frame[number].append((mark, box * scale))
    with av.open(str(path), "w", format="mp4", options={"movflags": "+faststart"}) as container:
        rate = Fraction(footage.fps).limit_denominator(1001)
        stream = container.add_stream("libx264", rate, {"preset": "veryfast", "crf": "24"})
        assert isinstance(stream, av.VideoStream)
        stream.width, stream.height, stream.pix_fmt = size[0], size[1], "yuv420p"
        stream.codec_context.time_base = _MILLISECOND
        stream.codec_context.sample_aspect_ratio = footage.pixel_aspect
        last_pts = -1
        for frame in footage.frames(decoding):
            image = frame.pixels.region((0, 0, *frame.size), (size[0], size[1]))
            for mark, box in by_frame.get(frame.number, ()):
                _draw(image, mark, box)
            picture = av.VideoFrame.from_ndarray(image, format="bgr24")
            last_pts = picture.pts = max(round(frame.seconds * 1000), last_pts + 1)
            picture.time_base = _MILLISECOND
            container.mux(stream.encode(picture))
        container.mux(stream.encode())


def _draw(image: Image, mark: _Mark, box: Floats) -> None:
    left, top, right, bottom = np.rint(box).astype(int).tolist()
    cv2.rectangle(image, (left, top), (right, bottom), mark.colour, 2)
    (width, height), _ = cv2.getTextSize(mark.label, _FONT, 0.6, 1)
    left, top = max(min(left, image.shape[1] - width - 8), 0), max(top, height + 10)
    cv2.rectangle(image, (left - 1, top - height - 10), (left + width + 8, top), mark.colour, -1)
    cv2.putText(image, mark.label, (left + 4, top - 6), _FONT, 0.6, (0, 0, 0), 1, cv2.LINE_AA)
