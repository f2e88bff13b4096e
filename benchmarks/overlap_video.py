"""PETS09-S2L1 cut into two virtual cameras, which overlap or have a gap between them.

Both see the same side of each person, which flatters appearance; the second is tinted to offset it.
"""

import json
from dataclasses import dataclass

import cv2
import numpy as np

from benchmarks.overlap_sets import section, tracks_of
from reid_app.geometry.boxes import areas
from reid_app.sources.mot import corners

_LINK = '[[links]]\nfrom = "{}"\nto = "{}"\nmin_seconds = 0\nmax_seconds = 30\n'


@dataclass(frozen=True)
class Cut:
    left: tuple[int, int]  # the columns that each camera shows
    right: tuple[int, int]
    tint: tuple[float, float, float] = (0.7, 0.8, 0.95)  # of the right one: blue, green, red
    is_mirrored: bool = False  # the right one; only with a gap, since no lens would fit it

    @property
    def overlaps(self):
        return self.right[0] < self.left[1]

    @property
    def strips(self):
        return {"left": self.left, "right": self.right}


CUTS = {
    "video-overlap": Cut((0, 512), (320, 768)),
    "video-gap": Cut((0, 400), (480, 768)),
    "other-overlap": Cut((0, 600), (430, 768), (0.95, 0.75, 0.65)),
    "other-gap": Cut((0, 310), (410, 768), (0.95, 0.75, 0.65), is_mirrored=True),
}


def stage(data, folder, cut):
    """Write each camera's frames, and give the site file's text and the truth."""
    if not folder.exists():
        _write_frames(data / "people-video" / "PETS09-S2L1.mp4", folder, cut)
    given = json.loads((data / "pets-multiview" / "calibration.json").read_text())["View_001"]
    rows = np.loadtxt(data / "people-video" / "PETS09-S2L1.gt.txt", delimiter=",")
    sections, truth = [], []
    for number, (name, (left, right)) in enumerate(cut.strips.items(), start=1):
        intrinsics = (np.array(given["K"]) - [[0, 0, left], [0, 0, 0], [0, 0, 0]]).tolist()
        lens = {"K": intrinsics, "distortion": given["dist"], "units": "mm"}
        calibration = lens | {key: given[key] for key in "Rt"} if cut.overlaps else {}
        sections.append(section(name, {"source": str(folder / name), "fps": 7}, calibration))
        whole = corners(rows[:, 2:6]) - (left, 0, left, 0)
        shown = whole.clip(0, (right - left, 576) * 2)
        if cut.is_mirrored and name == "right":
            shown[:, [0, 2]] = right - left - shown[:, [2, 0]]
        columns = np.full(len(rows), number), rows[:, 1], rows[:, 0]
        seen = np.column_stack([*columns, shown[:, :2], shown[:, 2:] - shown[:, :2]])
        truth.append(seen[areas(shown) > areas(whole) / 2])
    if not cut.overlaps:
        sections += [_LINK.format("left", "right"), _LINK.format("right", "left")]
    return "\n".join(sections), tracks_of(np.vstack(truth))


def _write_frames(video, folder, cut):
    capture = cv2.VideoCapture(str(video))
    for name in cut.strips:
        (folder / name).mkdir(parents=True)
    for number in range(1, int(capture.get(cv2.CAP_PROP_FRAME_COUNT)) + 1):
        frame = capture.read()[1]
        left, right = (frame[:, slice(*columns)] for columns in cut.strips.values())
        right = cv2.transform(right, np.diag(cut.tint))
        right = cv2.flip(right, 1) if cut.is_mirrored else right
        for name, strip in zip(cut.strips, (left, right), strict=True):
            cv2.imwrite(str(folder / name / f"{number:04d}.jpg"), strip)
