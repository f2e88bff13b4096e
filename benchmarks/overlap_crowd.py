"""A seeded simulation: people who mill about a yard under four low cameras, leave and return.

The boxes go through the real single-camera tracker. The embeddings are invented, with a tint
for each camera, and people come in pairs of look-alikes.
"""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from reid_app.camera.describing import Origin, bare_sighting
from reid_app.config.loading import parse_site
from reid_app.config.site import Site
from reid_app.evaluation.tracks import Tracks
from reid_app.geometry.boxes import areas, coverage, iou
from reid_app.records import Detections, Sighting
from reid_app.tracking.tracker import Tracker

SIZE = (640, 480)
START_TIME = 1_772_438_400.0
YARD_M = np.array([9.0, 7.0])
_POSTS_M = ((-2.5, -2.0, 2.2), (11.5, -2.0, 2.4), (11.5, 9.0, 2.0), (-2.5, 9.0, 2.3))
_DOOR_M = np.array([4.5, -1.0])
_EMBEDDINGS_A_TRACK = 8


@dataclass(frozen=True)
class Crowd:
    site: Site
    sightings: list[Sighting]
    truth: Tracks


def projection(post_m, target_m=(4.5, 3.5, 0.6), focal_px=620.0):
    forward = np.subtract(target_m, post_m) / np.linalg.norm(np.subtract(target_m, post_m))
    right = np.cross(forward, (0, 0, 1)) / np.linalg.norm(forward[:2])
    rotation = np.array([right, np.cross(forward, right), forward])
    intrinsics = np.array([[focal_px, 0, SIZE[0] / 2], [0, focal_px, SIZE[1] / 2], [0, 0, 1]])
    return intrinsics @ np.column_stack([rotation, -rotation @ post_m])


def project(matrix, points_m):
    seen = points_m @ matrix[:, :3].T + matrix[:, 3]
    return seen[..., :2] / seen[..., 2:]


def boxes_of(matrix, ground_m, heights_m=1.75):
    feet = project(matrix, np.column_stack([ground_m, np.zeros(len(ground_m))]))
    heads = project(matrix, np.column_stack([ground_m, np.ones(len(ground_m)) * heights_m]))
    half = (feet[:, 1] - heads[:, 1]) * 0.17
    return np.column_stack([feet[:, 0] - half, heads[:, 1], feet[:, 0] + half, feet[:, 1]])


def simulate(people=12, seconds=90, fps=10, seed=0, *, embeddings=True) -> Crowd:
    random = np.random.default_rng(seed)
    places = _walks(people, seconds, fps, random)
    heights_m = random.uniform(1.55, 1.9, people)
    clothes = random.normal(size=(people, 48))
    clothes[1::2] = clothes[:-1:2] + 0.6 * clothes[1::2]
    cameras = {}
    for number, post_m in enumerate(_POSTS_M, start=1):
        # The site file's calibration is a little wrong, as real ones are.
        believed = projection(
            post_m + random.normal(0, 0.1, 3), random.normal((4.5, 3.5, 0.6), 0.05)
        )
        homography = np.linalg.inv(believed[:, [0, 1, 3]]).tolist()
        cameras[f"c{number}"] = {"classes": ["person"], "size": SIZE, "homography": homography}
    site = parse_site({"cameras": cameras}, folder=Path(), origin="simulation")
    sightings, truth = [], []
    for number, (name, post_m) in enumerate(zip(cameras, _POSTS_M, strict=True), start=1):
        true = _true_boxes(projection(post_m), places, heights_m)
        detections = {frame: _detected(boxes, random) for frame, (_, boxes) in true.items()}
        tinted = clothes + random.normal(0, 0.7, clothes.shape[1])
        for sighting in follow(site, name, detections, fps):
            described = _described(sighting, true, tinted, random)
            sightings.append(described if embeddings else sighting)
        for frame, (who, boxes) in true.items():
            truth += [(number, one, frame, *box) for one, box in zip(who, boxes, strict=True)]
    rows = np.array(truth)
    return Crowd(site, sightings, Tracks(*rows[:, :3].astype(np.int64).T, rows[:, 3:]))


def follow(site, name, detections, fps) -> list[Sighting]:
    """What `reid run` makes of one camera's detections."""
    camera = site.cameras[name]
    tracker = Tracker(site.tracking, camera.size)
    for frame in range(min(detections), max(detections) + 1):
        tracker.update(frame, (frame - 1) / fps, detections.get(frame, Detections.empty()))
    origin = Origin(name, camera, START_TIME, "test")
    return [bare_sighting(one, origin) for one in tracker.finish() if not one.noise]


def _walks(people, seconds, fps, random):
    """`(frames, people, 2)`, NaN while away. They steer round each other, and pause at goals."""
    place, goal = (random.uniform(0, 1, (people, 2)) * YARD_M for _ in range(2))
    velocity, pace = np.zeros((people, 2)), random.uniform(0.8, 1.4, people)
    paused_until, away_until = np.zeros(people), np.zeros(people)
    places = []
    for now in np.arange(seconds * fps) / fps:
        way = goal - place
        for person in np.flatnonzero(np.linalg.norm(way, axis=1) < 0.5):
            if goal[person, 1] < 0:
                away_until[person] = now + random.uniform(3, 20)
            paused_until[person] = max(now + random.exponential(1), away_until[person])
            leaves = goal[person, 1] >= 0 and random.random() < 0.06
            goal[person] = _DOOR_M if leaves else random.uniform(0, 1, 2) * YARD_M
        present = away_until <= now
        wanted = way / np.linalg.norm(way, axis=1, keepdims=True) * pace[:, None]
        apart = place[:, None] - place
        gaps = np.linalg.norm(apart, axis=-1, keepdims=True) + 1e-6
        push = (apart / gaps * np.exp((0.75 - gaps) / 0.2).clip(max=3) * present[:, None]).sum(1)
        velocity += (wanted * (paused_until <= now)[:, None] + push - velocity) * 2 / fps
        place = place + velocity * present[:, None] / fps
        places.append(np.where(present[:, None], place, np.nan))
    return np.array(places)


def _true_boxes(matrix, places, heights_m):
    true = {}
    for frame, ground_m in enumerate(places, start=1):
        whole = boxes_of(matrix, ground_m, heights_m)
        shown = whole.clip(0, SIZE * 2)
        who = np.flatnonzero(areas(shown) > areas(whole) / 2)
        true[frame] = who, shown[who]
    return true


def _detected(boxes, random):
    """A tenth are missed, and so are most of those behind someone nearer."""
    is_nearer = boxes[:, 3] > boxes[:, 3:]
    hidden = (coverage(boxes, boxes) * is_nearer).max(axis=1, initial=0) > 0.7
    found = boxes[random.random(len(boxes)) > np.where(hidden, 0.85, 0.1)]
    found = found + random.normal(0, 0.025, found.shape) * np.tile(found[:, 2:] - found[:, :2], 2)
    return Detections(found, np.full(len(found), 0.9), np.zeros(len(found), dtype=np.int64))


def _described(sighting, true, clothes, random):
    path = sighting.trajectory
    seen = np.flatnonzero(path.scores > 0)
    frames, embeddings = [], []
    for row in seen[:: len(seen) // _EMBEDDINGS_A_TRACK + 1]:
        who, boxes = true[path.frames[row]]
        embedding = clothes[who[iou(path.boxes[row][None], boxes).argmax()]]
        embedding = embedding + random.normal(0, 0.8, len(embedding))
        frames.append(path.frames[row])
        embeddings.append(embedding / np.linalg.norm(embedding))
    described = replace(path, embedding_frames=np.array(frames), embeddings=np.array(embeddings))
    return replace(sighting, trajectory=described)
