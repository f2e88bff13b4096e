"""Site files for the multi-view evaluation sets, and how each set is scored."""

import json
from collections import defaultdict

import numpy as np
from scipy.optimize import linear_sum_assignment

from reid_app.evaluation.tracks import Tracks
from reid_app.records import JOINTS, Detections
from reid_app.sources.mot import corners

# Shelf's truth begins with these twelve; its head and neck are not COCO's.
_SHELF_JOINTS = [
    JOINTS.index(name)
    for name in (
        *("right_ankle", "right_knee", "right_hip", "left_hip", "left_knee", "left_ankle"),
        *("right_wrist", "right_elbow", "right_shoulder"),
        *("left_shoulder", "left_elbow", "left_wrist"),
    )
]


def pets_site(data) -> str:
    folder = data / "pets-multiview"
    sections = []
    for view, given in json.loads((folder / "calibration.json").read_text()).items():
        number = int(view[-1])
        camera = {
            "detections": str(folder / f"view{number}.det.txt"),
            "fps": 7,
            "size": [768 if number < 5 else 720, 576],
        }
        calibration = {key: given[key] for key in "KRt"} | {"distortion": given["dist"]}
        sections.append(section(f"view{number}", camera, calibration | {"units": "mm"}))
    return "\n".join(sections)


def shelf_site(data) -> str:
    folder = data / "shelf"
    sections = []
    for number, given in json.loads((folder / "calibration.json").read_text()).items():
        camera = {
            "detections": str(folder / "keypoints.jsonl"),
            "detections_camera": int(number),
            "fps": 25,
            "size": given["imgSize"],
        }
        matrix = np.reshape(given["K"], (3, 3)) @ np.reshape(given["RT"], (3, 4))
        sections.append(section(f"c{number}", camera, {"projection": matrix.tolist()}))
    return "\n".join(sections)


def section(name, camera, calibration):
    lines = [f"[cameras.{name}]", 'classes = ["person"]']
    lines += [f"{key} = {json.dumps(value)}" for key, value in camera.items()]
    lines += [f"calibration.{key} = {json.dumps(value)}" for key, value in calibration.items()]
    return "\n".join(lines) + "\n"


def doubled_epfl(data, seed=0):
    """The laboratory's last 50 s laid over an earlier 50 s: up to ten people, who may coincide."""
    rows = np.loadtxt(data / "epfl" / "truth.txt")[:, :7]
    late = rows[rows[:, 2] > 1705] - (0, 0, 1705, 0, 0, 0, 0)
    early = rows[(rows[:, 2] > 450) & (rows[:, 2] <= 1700)] + (0, 10, -450, 0, 0, 0, 0)
    rows = np.vstack([late, early])
    truth = Tracks(*rows[:, :3].astype(np.int64).T, corners(rows[:, 3:]))
    random = np.random.default_rng(seed)
    kept = truth[random.random(len(truth)) > 0.1]
    sides = np.tile(kept.boxes[:, 2:] - kept.boxes[:, :2], 2)
    boxes = kept.boxes + random.normal(0, 0.025, sides.shape) * sides
    detections = defaultdict(dict)
    for (camera, frame), found in kept.rows_by_picture().items():
        scores, classes = np.full(len(found), 0.9), np.zeros(len(found), dtype=np.int64)
        detections[f"c{camera}"][frame] = Detections(boxes[found], scores, classes)
    return truth, detections


def tracks_of(exported) -> Tracks:
    """From the rows of `reid export tracks --format aicity`."""
    return Tracks(*exported[:, :3].astype(np.int64).T, corners(exported[:, 3:7]))


def by_visit(exported, max_gap_frames=7):
    """With a new id for whoever is back after a second out of these rows, as PETS has it."""
    rows = exported[np.lexsort(exported[:, [2, 1]].T)]
    steps = np.diff(rows[:, 1:3], axis=0)
    rows[:, 1] = np.cumsum(np.r_[0, (steps[:, 0] != 0) | (steps[:, 1] > max_gap_frames)])
    return rows


def pets_idf1(data, ours, max_m=1.0) -> float:
    """On the ground, for the exported rows of view 1, which is all that the truth labels."""
    truth = np.loadtxt(data / "pets-multiview" / "truth.txt", delimiter=",")
    true_ids, our_ids = (np.unique(r[:, 1], return_inverse=True)[1] for r in (truth, ours))
    together = np.zeros((true_ids.max() + 1, our_ids.max() + 1))
    for frame in np.unique(truth[:, 0]):
        true, found = truth[:, 0] == frame, ours[:, 2] == frame
        near = np.linalg.norm(truth[true, None, 7:9] - ours[found, 7:9], axis=-1) <= max_m
        together[true_ids[true][:, None], our_ids[found]] += near
    right = together[linear_sum_assignment(together, maximize=True)].sum()
    return float(2 * right / (len(truth) + len(ours)))


def shelf_share(data, keypoint_rows, max_m=0.15) -> float:
    """The share of labelled people whose twelve limb joints are this near, on average.

    A person with fewer than nine of them triangulated counts as missed.
    """
    found = defaultdict(lambda: defaultdict(lambda: np.full((len(JOINTS), 3), np.nan)))
    for row in keypoint_rows:
        joints = found[int(row["frame"])][row["identity"]]
        joints[JOINTS.index(row["joint"])] = row["x_m"], row["y_m"], row["z_m"]
    hits = []
    for frame, true in _shelf_truth(data):
        misses = [np.linalg.norm(p[_SHELF_JOINTS] - true, axis=1) for p in found[frame].values()]
        hits.append(any(np.isfinite(m).sum() >= 9 and np.nanmean(m) <= max_m for m in misses))
    return float(np.mean(hits))


def _shelf_truth(data):
    numbers = iter((data / "shelf" / "gt.txt").read_text().split())
    joints, frames = int(next(numbers)), int(next(numbers))
    for frame in range(1, frames + 1):
        for _ in range(int(next(numbers))):
            _, *values = (float(next(numbers)) for _ in range(1 + 4 * joints))
            person = np.reshape(values, (4, joints)).T[: len(_SHELF_JOINTS)]
            if person[:, 3].all():
                yield frame, person[:, :3]
