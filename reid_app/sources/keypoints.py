"""Reads people's joints from JSON Lines: `{"camera": 0, "frame": 1, "people": [...]}` a line."""

import json
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from reid_app.errors import InputError
from reid_app.records import CLASSES, JOINTS, Detections, Floats
from reid_app.textfiles import read_text
from reid_app.vision.pose import LAYOUTS

SUFFIXES = (".jsonl", ".ndjson")

_MIN_CONFIDENCE = 0.1  # of a joint that shapes the box
_MIN_JOINTS = 4
_LARGEST_NUMBER = 1e9
_MARGINS = np.array([-0.06, -0.08, 0.06, 0.04])  # from joints to the body's outline, in heights
_LEG_IN_TORSOS = 1.6
_SHOULDERS, _HIPS, _ANKLES = (
    [JOINTS.index(f"{side}_{part}") for side in ("left", "right")]
    for part in ("shoulder", "hip", "ankle")
)


def read_keypoints(path: Path, camera: int | str | None = None) -> dict[int, Detections]:
    """Each frame's people, with boxes drawn round their joints, in frame order.

    A file whose frames count from 0 is renumbered from 1.
    """
    lines = list(_lines(path))
    cameras = sorted({str(line["camera"]) for _, line in lines if "camera" in line})
    if (str(camera) not in cameras) if camera is not None else len(cameras) > 1:
        known = ", ".join(cameras) or "none are named"
        raise InputError(f"{path}: set detections_camera to one of its cameras ({known})")
    shift = int(any(line["frame"] == 0 for _, line in lines))
    people: dict[int, list[Floats]] = defaultdict(list)
    for number, line in lines:
        if camera is None or str(line.get("camera")) == str(camera):
            where = f"{path}: line {number}"
            people[line["frame"] + shift] += [_joints(person, where) for person in line["people"]]
    found = {frame: _detections(people[frame]) for frame in sorted(people)}
    return {frame: detections for frame, detections in found.items() if len(detections)}


def _lines(path: Path) -> Iterator[tuple[int, dict[str, Any]]]:
    for number, text in enumerate(read_text(path).split("\n"), start=1):
        if not text.strip():
            continue
        try:
            line = json.loads(text, parse_float=_number)
        except (ValueError, RecursionError) as error:
            raise InputError(f"{path}: line {number}: not one JSON object") from error
        match line:
            case {"frame": int(frame), "people": list()} if 0 <= frame < _LARGEST_NUMBER:
                yield number, line
            case _:
                raise InputError(f'{path}: line {number}: expected "frame" and a list of "people"')


def _number(text: str) -> float:
    """Some exporters write every number with a point, frames and cameras too."""
    value = float(text)
    return int(value) if value.is_integer() else value


def _joints(person: Any, where: str) -> Floats:
    """From a list of `[x, y, confidence]`, the same flattened, or OpenPose's own object."""
    given = person.get("pose_keypoints_2d") if isinstance(person, dict) else person
    try:
        joints = np.array(given, dtype=np.float64).reshape(-1, 3)
    except (TypeError, ValueError, OverflowError):
        joints = np.zeros((0, 3))
    if len(joints) not in LAYOUTS:
        counts = ", ".join(map(str, LAYOUTS))
        raise InputError(f"{where}: a person is x, y and confidence for each of {counts} joints")
    joints = joints[list(LAYOUTS[len(joints)])]
    return np.where((np.abs(joints) < _LARGEST_NUMBER).all(axis=1, keepdims=True), joints, 0)


def _detections(people: list[Floats]) -> Detections:
    people = [one for one in people if (one[:, 2] >= _MIN_CONFIDENCE).sum() >= _MIN_JOINTS]
    keypoints = np.array(people).reshape(-1, len(JOINTS), 3)
    # Half of anyone's joints may face away, so the surer half speaks for the person.
    scores = np.sort(keypoints[..., 2], axis=1)[:, len(JOINTS) // 2 :].mean(axis=1).clip(0, 1)
    boxes = np.array([_whole_body(one) for one in people]).reshape(-1, 4)
    return Detections(boxes, scores, np.full(len(people), CLASSES.index("person")), keypoints)


def _whole_body(joints: Floats) -> Floats:
    """Down to where the feet must be if they are hidden, for that is where the person stands."""
    seen = joints[:, 2] >= _MIN_CONFIDENCE
    box = np.concatenate([joints[seen, :2].min(axis=0), joints[seen, :2].max(axis=0)])
    if not seen[_ANKLES].any() and seen[_SHOULDERS].any() and seen[_HIPS].any():
        shoulder, hip = (joints[part, 1][seen[part]].mean() for part in (_SHOULDERS, _HIPS))
        box[3] = max(box[3], hip + _LEG_IN_TORSOS * (hip - shoulder))
    return np.asarray(box + _MARGINS * (box[2:] - box[:2]).max())
