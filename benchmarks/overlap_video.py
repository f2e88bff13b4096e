"""PETS09-S2L1 cut into two virtual cameras, which overlap or have a gap between them.

Both see the same side of each person, which flatters appearance; the second is tinted to offset it.
"""

import json

import cv2
import numpy as np

from benchmarks.overlap_sets import section, tracks_of
from reid_app.geometry.boxes import areas
from reid_app.sources.mot import corners

_OVERLAPPING = {"left": (0, 512), "right": (320, 768)}
_APART = {"left": (0, 400), "right": (480, 768)}
_TINTS = {"left": (1, 1, 1), "right": (0.7, 0.8, 0.95)}
_LINK = '[[links]]\nfrom = "{}"\nto = "{}"\nmin_seconds = 0\nmax_seconds = 30\n'


def cut(data, folder, *, overlapping):
    """Write each camera's frames, and give the site file's text and the truth."""
    strips = _OVERLAPPING if overlapping else _APART
    if not folder.exists():
        _write_frames(data / "people-video" / "PETS09-S2L1.mp4", folder, strips)
    given = json.loads((data / "pets-multiview" / "calibration.json").read_text())["View_001"]
    rows = np.loadtxt(data / "people-video" / "PETS09-S2L1.gt.txt", delimiter=",")
    sections, truth = [], []
    for number, (name, (left, right)) in enumerate(strips.items(), start=1):
        intrinsics = (np.array(given["K"]) - [[0, 0, left], [0, 0, 0], [0, 0, 0]]).tolist()
        lens = {"K": intrinsics, "distortion": given["dist"], "units": "mm"}
        calibration = lens | {key: given[key] for key in "Rt"} if overlapping else {}
        sections.append(section(name, {"source": str(folder / name), "fps": 7}, calibration))
        whole = corners(rows[:, 2:6]) - (left, 0, left, 0)
        shown = whole.clip(0, (right - left, 576) * 2)
        columns = np.full(len(rows), number), rows[:, 1], rows[:, 0]
        seen = np.column_stack([*columns, shown[:, :2], shown[:, 2:] - shown[:, :2]])
        truth.append(seen[areas(shown) > areas(whole) / 2])
    if not overlapping:
        sections += [_LINK.format("left", "right"), _LINK.format("right", "left")]
    return "\n".join(sections), tracks_of(np.vstack(truth))


def _write_frames(video, folder, strips):
    capture = cv2.VideoCapture(str(video))
    for name in strips:
        (folder / name).mkdir(parents=True)
    for number in range(1, int(capture.get(cv2.CAP_PROP_FRAME_COUNT)) + 1):
        frame = capture.read()[1]
        for name, (left, right) in strips.items():
            strip = cv2.transform(frame[:, left:right], np.diag(_TINTS[name]).astype(float))
            cv2.imwrite(str(folder / name / f"{number:04d}.jpg"), strip)
