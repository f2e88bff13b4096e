"""Reads where identities were in the world: their paths on the ground, and their joints."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from math import inf
from typing import Any

import numpy as np
from sqlalchemy import Connection, select

from reid_app.records import JOINTS, Floats
from reid_app.storage.columns import between
from reid_app.storage.sightings import load_trajectories
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.sightings import sightings, trajectories

KEYPOINT_COLUMNS = ("identity", "time", "camera", "frame", "joint", "x_m", "y_m", "z_m")


@dataclass(frozen=True, eq=False)
class GroundPath:
    """One identity's way over the ground. A jump in `times` is a stretch that no camera saw."""

    identity: int
    object_class: str | None
    cameras: tuple[str, ...]
    times: Floats  # (n,) in order
    ground_m: Floats  # (n, 2)


def ground_paths(
    connection: Connection,
    start: float = -inf,
    end: float = inf,
    *,
    step_seconds: float = 0.2,
    max_sightings: int = 2000,
) -> list[GroundPath]:
    """The paths between two times, a point a step, from the latest `max_sightings` in them."""
    meanwhile = (
        *between(sightings.c.last_time, start, inf),
        *between(sightings.c.first_time, -inf, end),
    )
    latest = select(sightings.c.id).join(trajectories).where(*meanwhile)
    latest = latest.order_by(sightings.c.time.desc()).limit(max_sightings).correlate(None)
    seen = defaultdict(list)
    for row, path in load_trajectories(connection, sightings.c.id.in_(latest)):
        if path.ground_m is not None:
            times = row.first_time.timestamp() + path.seconds - path.seconds[0]
            kept = (times >= start) & (times < end) & np.isfinite(path.ground_m).all(axis=1)
            if kept.any():
                points = np.column_stack([times, path.ground_m])[kept]
                seen[row.identity or row.id].append((row, points))
    return [_averaged(identity, seen[identity], step_seconds) for identity in sorted(seen)]


def keypoint_rows(connection: Connection) -> Iterator[dict[str, Any]]:
    """A row of `KEYPOINT_COLUMNS` for each triangulated joint, in each frame that shows it."""
    for row, path in load_trajectories(connection, sightings.c.overlap_group.is_not(None)):
        if path.keypoints_m is None:
            continue
        start = row.first_time.timestamp() - path.seconds[0]
        for step, joint in np.argwhere(np.isfinite(path.keypoints_m).all(axis=-1)):
            when = as_datetime(start + path.seconds[step]), row.camera, int(path.frames[step])
            place = path.keypoints_m[step, joint].tolist()
            values = (row.identity or row.id, *when, JOINTS[joint], *place)
            yield dict(zip(KEYPOINT_COLUMNS, values, strict=True))


def _averaged(identity: int, views: list[tuple[Any, Floats]], step_seconds: float) -> GroundPath:
    points = np.concatenate([points for _, points in views])
    _, steps, counts = np.unique(
        points[:, 0] // step_seconds, return_inverse=True, return_counts=True
    )
    means = np.column_stack([np.bincount(steps, column) / counts for column in points.T])
    cameras = tuple(sorted({row.camera for row, _ in views}))
    return GroundPath(identity, views[0][0].object_class, cameras, means[:, 0], means[:, 1:])
