"""Boxes with identities, as truth and result files hold them."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np

from reid_app.boxes import iou
from reid_app.errors import InputError
from reid_app.records import Floats, Ints, Mask
from reid_app.sources.mot import corners, read_rows


@dataclass(frozen=True, slots=True, eq=False)
class Tracks:
    """A row for each box, as columns. An identity is the same object in every camera."""

    cameras: Ints
    identities: Ints
    frames: Ints
    boxes: Floats

    def __len__(self) -> int:
        return len(self.frames)

    def __getitem__(self, rows: Ints | Mask) -> Self:
        columns = (self.cameras[rows], self.identities[rows], self.frames[rows])
        return type(self)(*columns, self.boxes[rows])

    def rows_by_picture(self) -> dict[tuple[int, int], list[int]]:
        """The rows of each camera and frame."""
        rows: dict[tuple[int, int], list[int]] = {}
        for row, key in enumerate(zip(self.cameras.tolist(), self.frames.tolist(), strict=True)):
            rows.setdefault(key, []).append(row)
        return rows


def read_aicity(path: Path) -> Tracks:
    """Lines of `camera identity frame x y width height`, and anything after."""
    rows = read_rows(path, ("camera", "id", "frame", "x", "y", "width", "height"))
    cameras, identities, frames = rows[:, :3].astype(np.int64).T
    return _checked(Tracks(cameras, identities, frames, corners(rows[:, 3:])), path)


def overlaps(truth: Tracks, ours: Tracks) -> Iterator[tuple[Ints, Ints, Floats]]:
    """For each picture in order: the true rows, our rows, and the IoU of each with each."""
    true_rows, our_rows = truth.rows_by_picture(), ours.rows_by_picture()
    for picture in sorted(true_rows.keys() | our_rows.keys()):
        first = np.array(true_rows.get(picture, ()), dtype=np.int64)
        second = np.array(our_rows.get(picture, ()), dtype=np.int64)
        yield first, second, iou(truth.boxes[first], ours.boxes[second])


def _checked(tracks: Tracks, path: Path) -> Tracks:
    keys = np.column_stack([tracks.cameras, tracks.identities, tracks.frames])
    distinct, counts = np.unique(keys, axis=0, return_counts=True)
    if (counts > 1).any():
        _, identity, frame = distinct[counts.argmax()]
        raise InputError(f"{path}: id {identity} has more than one box in frame {frame}")
    return tracks
