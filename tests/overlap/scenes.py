"""Small staged scenes: walks given as functions of time, seen exactly by the simulated cameras."""

from pathlib import Path

import numpy as np

from benchmarks.overlap_crowd import SIZE, START_TIME, boxes_of, projection
from reid_app.config.loading import parse_site
from reid_app.records import Sighting, Trajectory

FPS = 10
CAMERAS = {
    "a": projection((-2.5, -2.0, 2.2)),
    "b": projection((11.5, -2.0, 2.4)),
    "c": projection((11.5, 9.0, 2.0)),
}


def site_of(content):
    return parse_site(content, folder=Path(), origin="site.toml")


def yard(**overlap):
    cameras = {
        name: {"size": SIZE, "calibration": {"projection": matrix.tolist()}}
        for name, matrix in CAMERAS.items()
    }
    return site_of({"cameras": cameras, "overlap": overlap})


def walk(start_m, velocity):
    return lambda seconds: np.add(start_m, np.multiply.outer(seconds, velocity))


def switched(first, second, at_seconds):
    """What a tracker follows when it changes person."""
    return lambda seconds: np.where(seconds[:, None] < at_seconds, first(seconds), second(seconds))


def seen(camera, ref, way, first=0.0, last=10.0, **columns):
    """A sighting of the way between two times."""
    frames = np.arange(round(first * FPS), round(last * FPS)) + 1
    seconds = (frames - 1) / FPS
    boxes = boxes_of(CAMERAS[camera], way(seconds))
    times = START_TIME + np.array([seconds.mean(), seconds[0], seconds[-1]])
    path = Trajectory(frames, seconds, boxes, np.full(len(frames), 0.9))
    return Sighting(camera, ref, *times, **{"object_class": "person", **columns}, trajectory=path)
