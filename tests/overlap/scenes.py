"""Small staged scenes: walks given as functions of time, seen exactly by the simulated cameras."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.overlap_crowd import SIZE, START_TIME, boxes_of, projection
from reid_app.config.loading import parse_site
from reid_app.records import PeopleInView, Sighting, Trajectory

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


def views_of(person, count, random):
    """Invented embeddings, by each person's number; long, so that no two are alike by chance."""
    clothes = np.random.default_rng(person).normal(size=256)
    views = clothes + 1 + random.normal(0, 0.6, (count, len(clothes)))
    return views / np.linalg.norm(views, axis=1, keepdims=True)


def with_views(sighting, person):
    frames = sighting.trajectory.frames[::6]
    views = views_of(person, len(frames), np.random.default_rng(list(sighting.ref.encode())))
    path = replace(sighting.trajectory, embedding_frames=frames, embeddings=views)
    return replace(sighting, trajectory=path)


def dressed(*people):
    """Embeds tracks 1, 2 and so on as these people."""
    random = np.random.default_rng(0)
    return lambda track_id: views_of(people[track_id - 1], 1, random)[0]


def passes(tracks, embed=None):
    """Each camera's passes. Its tracks are a way, a first time and a last, by id."""
    spans = [span for own in tracks.values() for _, *span in own.values()]
    frames = {n for first, last in spans for n in range(round(first * FPS), round(last * FPS))}
    found = []
    for frame in sorted(frames):
        for camera, own in tracks.items():
            now = frame / FPS
            boxes = {
                track_id: boxes_of(CAMERAS[camera], way(np.array([now])))[0]
                for track_id, (way, first, last) in own.items()
                if first <= now < last
            }
            views = {one: embed(one) for one in boxes} if embed and frame % 5 == 0 else {}
            scores = dict.fromkeys(boxes, 0.9)
            found.append(PeopleInView(camera, START_TIME + now, SIZE, boxes, scores, views))
    return found
