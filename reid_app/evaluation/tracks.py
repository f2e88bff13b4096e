"""Boxes with identities, as truth and result files hold them."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np
from scipy.optimize import linear_sum_assignment

from reid_app.errors import InputError
from reid_app.geometry.boxes import iou
from reid_app.records import Floats, Ints, Mask
from reid_app.sources.mot import MOT_COLUMNS, corners, read_rows

ROUNDING = float(np.finfo(float).eps)
MIN_IOU = 0.5 - ROUNDING  # at which the benchmarks call two boxes the same

_PEDESTRIAN = 1
_MOT_CLASSES = range(1, 14)
_DISTRACTORS = (2, 7, 8, 12)  # on a vehicle, not moving, a likeness, a reflection


@dataclass(frozen=True, slots=True, eq=False)
class Tracks:
    """A row for each box, as columns. An identity is the same object in every camera."""

    cameras: Ints
    identities: Ints
    frames: Ints
    boxes: Floats

    @classmethod
    def of_one_camera(cls, rows: Floats) -> Self:
        """From rows that begin `frame, identity, x, y, width, height`."""
        frames, identities = rows[:, :2].astype(np.int64).T
        return cls(np.ones_like(frames), identities, frames, corners(rows[:, 2:6]))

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


def read_mot(path: Path) -> Tracks:
    """Lines of `frame,identity,x,y,width,height`, and anything after."""
    return _checked(Tracks.of_one_camera(read_rows(path, MOT_COLUMNS)), path)


@dataclass(frozen=True, slots=True, eq=False)
class MotTruth:
    """A MOTChallenge truth file, which also marks boxes that count neither for nor against."""

    tracks: Tracks
    counted: Mask
    distractors: Mask

    @classmethod
    def read(cls, path: Path) -> Self:
        rows = read_rows(path, MOT_COLUMNS, optional=(1.0, -1.0, -1.0, np.nan))
        counted, classes = rows[:, 6] != 0, rows[:, 7]
        distractors = np.zeros_like(counted)
        # Since 2016 a row has nine columns, the eighth a class. Before, it had a ground position.
        has_classes = np.isnan(rows[:, 9]).all() and np.isin(classes, _MOT_CLASSES).all()
        if has_classes and (classes == _PEDESTRIAN).any():
            counted &= classes == _PEDESTRIAN
            distractors = np.isin(classes, _DISTRACTORS)
        return cls(_checked(Tracks.of_one_camera(rows), path), counted, distractors)

    def comparable(self, ours: Tracks) -> tuple[Tracks, Tracks]:
        """The true boxes that count, and ours without those that follow a distractor."""
        kept = np.ones(len(ours), dtype=bool)
        for true_rows, our_rows, overlap in overlaps(self.tracks, ours):
            close = overlap >= MIN_IOU
            rows, columns = linear_sum_assignment(-(overlap * close))
            excused = close[rows, columns] & self.distractors[true_rows[rows]]
            kept[our_rows[columns[excused]]] = False
        return self.tracks[self.counted], ours[kept]


def on_labelled_objects(truth: Tracks, ours: Tracks) -> Tracks:
    """Our tracks that ever lie on a true box, for truth that labels only some objects."""
    touching = np.zeros(len(ours), dtype=bool)
    for _, our_rows, overlap in overlaps(truth, ours):
        touching[our_rows] = (overlap >= MIN_IOU).any(axis=0)
    return ours[np.isin(ours.identities, ours.identities[touching])]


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
