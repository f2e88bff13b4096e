"""Scripted scenes: each actor is a function from seconds to a detection, or to None."""

import cv2
import numpy as np

from reid_app.config.tracking import TrackingSettings
from reid_app.records import CLASSES, Detections
from reid_app.tracking.tracker import Tracker

SIZE = (1280, 720)
FPS = 25


def actor(stops, size=(160, 100), kind="car", score=0.8, unseen=()):
    """Moves in straight lines between `(seconds, x, y)` stops; undetected in `unseen` spans."""
    times, xs, ys = zip(*stops, strict=True)

    def at(seconds):
        if not times[0] <= seconds <= times[-1]:
            return None
        centre = np.array([np.interp(seconds, times, xs), np.interp(seconds, times, ys)])
        box = np.concatenate([centre - np.divide(size, 2), centre + np.divide(size, 2)])
        hidden = any(start <= seconds < end for start, end in unseen)
        return box, 0.0 if hidden else score, kind(seconds) if callable(kind) else kind

    return at


def crossing(start=0.0, seconds=4.0, y=400, **traits):
    return actor([(start, -60, y), (start + seconds, SIZE[0] + 60, y)], **traits)


def detect(actors, seconds, random):
    rows = []
    for box, score, kind in filter(None, (one(seconds) for one in actors)):
        jittered = box + random.normal(0, 0.015, 4) * np.tile(box[2:] - box[:2], 2)
        seen = np.clip(jittered, 0, SIZE * 2)
        if score and (seen[2:] - seen[:2] > 10).all():
            rows.append((*seen, score, CLASSES.index(kind)))
    table = np.array(rows).reshape(-1, 6)
    return Detections(table[:, :4], table[:, 4], table[:, 5].astype(int))


def texture(seed, size, tint=(1, 1, 1)):
    coarse = np.random.default_rng(seed).uniform(90, 255, (8, 10, 1)) * tint
    return cv2.resize(coarse.astype(np.uint8), size)


def paint(actors, seconds, tints=((1, 0.3, 0.2), (0.2, 0.3, 1), (0.3, 1, 0.3))):
    """The scene at half size, each actor in a pattern and a colour of its own."""
    image = np.full((SIZE[1] // 2, SIZE[0] // 2, 3), 70, dtype=np.uint8)
    for number, one in enumerate(actors):
        if placed := one(seconds):
            left, top, right, bottom = placed[0] / 2
            warp = np.array([[(right - left) / 80, 0, left], [0, (bottom - top) / 64, top]])
            skin = texture(number, (80, 64), tints[number])
            cv2.warpAffine(skin, warp, image.shape[1::-1], image, borderMode=cv2.BORDER_TRANSPARENT)
    return image


def play(actors, until, gaps=(5,), *, pixels=False, settings=None, **scene):
    """Every tracklet, and each update's tracked boxes by frame. `gaps` between frames repeat."""
    tracker = Tracker(TrackingSettings(**settings or {}), SIZE, **scene)
    random, frame, shown, tracklets = np.random.default_rng(0), 1, {}, []
    while (seconds := (frame - 1) / FPS) <= until:
        image = paint(actors, seconds) if pixels else None
        shown[frame] = tracker.update(frame, seconds, detect(actors, seconds, random), image)
        tracklets += tracker.pop_finished()
        frame += gaps[len(shown) % len(gaps)]
    return tracklets + tracker.finish(), shown


def tracklets_of(*arguments, **options):
    """The tracklets that are not noise, in order of arrival."""
    tracklets = [tracklet for tracklet in play(*arguments, **options)[0] if not tracklet.noise]
    return sorted(tracklets, key=lambda tracklet: tracklet.track_ids)
