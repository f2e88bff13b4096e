"""Reads MOTChallenge and AI City text files: rows of numbers, one box a row."""

import math
import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from reid_app.errors import InputError
from reid_app.records import CLASSES, Detections, Floats, ObjectClass
from reid_app.textfiles import read_text

MOT_COLUMNS = ("frame", "id", "x", "y", "width", "height")
_MAX_TITLE_LINES = 5  # lines of words above the first row: a title, a header
_LARGEST_NUMBER = 1e12  # beyond this, whole numbers and areas stop being exact


def read_detections(path: Path, object_class: ObjectClass) -> dict[int, Detections]:
    """Each frame's detections, in frame order, from `frame,id,x,y,width,height,score` rows.

    Frames with none are absent. With no score column, or 0 or -1 all through it, every score is 1.
    """
    rows = read_rows(path, MOT_COLUMNS, optional=(1.0,))
    rows = rows[(rows[:, 4:6] > 0).all(axis=1)]
    rows = rows[np.argsort(rows[:, 0], kind="stable")]
    classes = np.full(len(rows), CLASSES.index(object_class))
    found = Detections(corners(rows[:, 2:6]), _probabilities(rows[:, 6]), classes)
    frames, starts = np.unique(rows[:, 0], return_index=True)
    groups = np.split(np.arange(len(rows)), starts[1:])
    return {int(frame): found[group] for frame, group in zip(frames, groups, strict=False)}


def corners(boxes_xywh: Floats) -> Floats:
    return np.concatenate([boxes_xywh[:, :2], boxes_xywh[:, :2] + boxes_xywh[:, 2:]], axis=1)


def read_rows(path: Path, columns: tuple[str, ...], optional: tuple[float, ...] = ()) -> Floats:
    """The named columns, then one more for each default in `optional`; the rest are dropped."""
    width = len(columns) + len(optional)
    frame_column = columns.index("frame")
    rows: list[list[float]] = []
    titles: list[int] = []
    for number, fields in _split_lines(read_text(path)):
        values = [_number(field) for field in fields[:width]]
        if not rows and len(titles) < _MAX_TITLE_LINES and math.isnan(values[0]):
            titles.append(number)
            continue
        if problem := _problem(fields, values, columns, frame_column):
            raise InputError(f"{path}: line {number}: {problem}")
        rows.append([*values, *optional[len(values) - len(columns) :]])
    if titles and not rows:
        raise InputError(f"{path}: line {titles[0]}: expected numbers: {', '.join(columns)}")
    return np.array(rows).reshape(-1, width)


def _problem(
    fields: list[str], values: list[float], columns: tuple[str, ...], frame_column: int
) -> str | None:
    if len(values) < len(columns):
        return f"expected at least {len(columns)} numbers: {', '.join(columns)}"
    for field, value in zip(fields, values, strict=False):
        if not abs(value) < _LARGEST_NUMBER:
            return f"{field[:20]!r} is not a usable number"
    if values[frame_column] < 0 or not values[frame_column].is_integer():
        return f"{fields[frame_column]} is not a frame number"
    return None


def _split_lines(text: str) -> Iterator[tuple[int, list[str]]]:
    """Fields apart by semicolons, tabs, commas or spaces: the first of these that a line has."""
    for number, line in enumerate(text.split("\n"), start=1):
        line = line.strip().rstrip(",;\t ")
        if not line.strip('",;') or line.startswith("#"):
            continue
        if '","' in line or ',"' in line.replace(';"', ""):
            fields = re.findall(r'"[^"]*"|[^,]+', line)
        else:
            fields = line.split(next((mark for mark in ";\t," if mark in line), None))
        yield number, [field.strip().strip('"') for field in fields]


def _number(field: str) -> float:
    """A comma that is still inside a field is a decimal comma."""
    try:
        return float(field.replace(",", ".").replace("\N{MINUS SIGN}", "-"))
    except ValueError:
        return math.nan


def _probabilities(scores: Floats) -> Floats:
    """Scores from 0 to 1. Older detectors write percentages, or margins around zero."""
    if (scores == -1).all() or not scores.any():
        return np.ones_like(scores)
    if scores.min() >= 0 and scores.max() < 1.5:
        return np.minimum(scores, 1)
    if scores.min() >= 0 and scores.max() > 10:
        return np.minimum(scores / 100, 1)
    squashed: Floats = (1 + np.tanh(scores)) / 2
    return squashed
