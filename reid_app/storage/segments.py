"""Stores a camera's track as one sighting for each object that it turned out to follow.

Each segment keeps its own share of the raw track beside its corrected one. So the raw track can
always be put together again, and erasing a sighting erases all that was seen of it. The first
segment has the track's ref, and each later one adds `~` and its first frame.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from math import inf
from typing import Any

import numpy as np
from sqlalchemy import ColumnElement, Connection, delete, func, insert, select, update

from reid_app.records import TrackSegment, Trajectory
from reid_app.storage.codecs import (
    pack_trajectory,
    pack_vector,
    unpack_raw_trajectory,
    unpack_trajectory,
    unpack_vector,
)
from reid_app.storage.columns import between
from reid_app.storage.succession import hand_over_decisions
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.sightings import appearances, pictures, sightings, trajectories
from reid_app.vision.embedders import FEATURES

_MARK = "~"
_MAX_TRACKLET_SECONDS = (
    12 * 3600.0
)  # lets the index on `time` narrow a search by first and last time
_INHERITED = (
    *("camera", "recording_id", "heading_deg", "parked"),
    *("object_class", "class_probabilities", "body", "colour"),
)


@dataclass(frozen=True, eq=False)
class StoredTrack:
    """One track's sightings, in order. A segment with no group has 0."""

    rows: list[Any]
    segments: list[TrackSegment]
    start_time: float  # of the recording

    @property
    def camera(self) -> str:
        return str(self.rows[0].camera)

    @property
    def ref(self) -> str:
        return str(self.rows[0].ref).partition(_MARK)[0]


def earliest_start(connection: Connection, cameras: Collection[str], since: float) -> float:
    """When the first of the sightings whose `time` is from `since` on began; infinity if none."""
    return _first_time(connection, cameras, *between(sightings.c.time, since, inf))


def next_activity(connection: Connection, cameras: Collection[str], time: float) -> float:
    """The first moment from `time` on at which a camera saw something; infinity if none."""
    return max(time, _first_time(connection, cameras, *_during(time, inf)))


def load_tracks(
    connection: Connection, cameras: Sequence[str], start: float, end: float
) -> list[StoredTrack]:
    """The segments seen between two times, by track, in an order that ids have no part in."""
    query = select(sightings, trajectories.c.arrays).join(trajectories)
    found = defaultdict(list)
    for row in connection.execute(query.where(*_of(cameras), *_during(start, end))):
        raw, path = unpack_raw_trajectory(row.arrays), unpack_trajectory(row.arrays)
        key = cameras.index(row.camera), row.ref.partition(_MARK)[0]
        found[key].append((row, TrackSegment(row.overlap_group or 0, raw, path)))
    tracks = []
    for key in found:
        rows, segments = zip(*sorted(found[key], key=lambda own: own[1].raw.frames[0]), strict=True)
        start_time = round(rows[0].first_time.timestamp() - float(segments[0].path.seconds[0]), 3)
        tracks.append(StoredTrack(list(rows), list(segments), start_time))
    # A ref begins with its recording's key, which changes with the clock.
    return sorted(tracks, key=lambda t: (cameras.index(t.camera), t.ref.split("-")[1:], t.ref))


def save_segments(
    connection: Connection,
    track: StoredTrack,
    segments: Sequence[TrackSegment],
    times: Sequence[float],
) -> list[int]:
    """Make these the track's segments, and give their ids; none if one was erased meanwhile.

    A segment that begins where a stored one did keeps its row. What people decided about any other
    passes to the segment that now holds most of its frames. Groups are left to `save_group`.
    """
    ids = [row.id for row in track.rows]
    if connection.scalar(select(func.count()).where(sightings.c.id.in_(ids))) != len(ids):
        return []
    former = {int(p.raw.frames[0]): row for p, row in zip(track.segments, track.rows, strict=True)}
    is_recut = list(former) != [segment.raw.frames[0] for segment in segments]
    saved = []
    for segment, time in zip(segments, times, strict=True):
        values = {
            "first_time": as_datetime(track.start_time + segment.path.seconds[0]),
            "last_time": as_datetime(track.start_time + segment.path.seconds[-1]),
        }
        if is_recut:
            values |= {"time": as_datetime(time), **_zones(track, segment, segments)}
        saved.append(
            _write(connection, track, former.get(int(segment.raw.frames[0])), segment, values)
        )
    if is_recut:
        raws = dict(zip(saved, (segment.raw for segment in segments), strict=True))
        _share_embeddings(connection, ids, raws)
        successors = {
            row.id: _holding_most(old.raw, raws)
            for row, old in zip(track.rows, track.segments, strict=True)
            if row.id not in raws
        }
        hand_over_decisions(connection, successors)
        connection.execute(delete(sightings).where(sightings.c.id.in_(list(successors))))
    return saved


def save_group(connection: Connection, sighting_id: int, group: int) -> None:
    statement = update(sightings).where(sightings.c.id == sighting_id)
    connection.execute(statement.values(overlap_group=group or None))


def _holding_most(old: Trajectory, raws: dict[int, Trajectory]) -> int:
    return max(raws, key=lambda sighting_id: np.isin(old.frames, raws[sighting_id].frames).sum())


def _of(cameras: Collection[str]) -> tuple[ColumnElement[bool], ...]:
    return sightings.c.camera.in_(cameras), ~sightings.c.outdated


def _during(start: float, end: float) -> list[ColumnElement[bool]]:
    return [
        *between(sightings.c.time, start - _MAX_TRACKLET_SECONDS, end + _MAX_TRACKLET_SECONDS),
        *between(sightings.c.last_time, start, inf),
        *between(sightings.c.first_time, -inf, end),
    ]


def _first_time(connection: Connection, cameras: Collection[str], *conditions: Any) -> float:
    first = sightings.c.first_time
    query = select(first).join(trajectories).where(*_of(cameras), *conditions).limit(1)
    if (early := connection.scalar(query.order_by(sightings.c.time))) is None:
        return inf
    nearby = between(sightings.c.time, -inf, early.timestamp() + _MAX_TRACKLET_SECONDS)
    return float((connection.scalar(query.where(*nearby).order_by(first)) or early).timestamp())


def _zones(
    track: StoredTrack, segment: TrackSegment, segments: Sequence[TrackSegment]
) -> dict[str, Any]:
    return {
        "entry_zone": track.rows[0].entry_zone if segment is segments[0] else None,
        "exit_zone": track.rows[-1].exit_zone if segment is segments[-1] else None,
    }


def _write(
    connection: Connection,
    track: StoredTrack,
    row: Any,
    segment: TrackSegment,
    values: dict[str, Any],
) -> int:
    arrays = pack_trajectory(segment.path, segment.raw)
    if row is None:
        inherited = {name: getattr(track.rows[0], name) for name in _INHERITED}
        new = insert(sightings).values(
            ref=f"{track.ref}{_MARK}{segment.raw.frames[0]}", **inherited
        )
        new_id = connection.execute(new.values(values).returning(sightings.c.id)).scalar_one()
        connection.execute(insert(trajectories).values(sighting_id=new_id, arrays=arrays))
        return int(new_id)
    if not values.items() <= row._asdict().items():
        connection.execute(update(sightings).where(sightings.c.id == row.id).values(values))
    if arrays != row.arrays:
        own = trajectories.c.sighting_id == row.id
        connection.execute(update(trajectories).where(own).values(arrays=arrays))
    return int(row.id)


def _share_embeddings(
    connection: Connection, former: list[int], raws: dict[int, Trajectory]
) -> None:
    """The picture goes to the longest segment; each gets the mean of its own embeddings."""
    longest = max(raws, key=lambda sighting_id: len(raws[sighting_id]))
    moved = update(pictures).where(pictures.c.sighting_id.in_(former))
    connection.execute(moved.values(sighting_id=longest))
    described = appearances.c.sighting_id.in_(former)
    if (stored := connection.execute(select(appearances).where(described)).first()) is None:
        return
    connection.execute(delete(appearances).where(described))
    for sighting_id, raw in raws.items():
        vector = unpack_vector(stored.vector)
        if raw.embeddings is not None:
            mean = raw.embeddings.mean(axis=0, dtype=np.float32)
            vector[FEATURES] = mean / np.linalg.norm(mean)
        if raw.embeddings is not None or sighting_id == longest:
            values = {"sighting_id": sighting_id, "model": stored.model}
            connection.execute(insert(appearances).values(**values, vector=pack_vector(vector)))
