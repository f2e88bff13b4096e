"""Recognises, by where it was in which frames, an object that an earlier reading followed."""

from collections.abc import Iterable, Sequence

import numpy as np
from sqlalchemy import Connection, delete, insert, select

from reid_app.geometry.boxes import paired_iou
from reid_app.records import Trajectory
from reid_app.storage.codecs import pack_trajectory, unpack_trajectory
from reid_app.storage.columns import batches
from reid_app.storage.sightings import load_trajectories
from reid_app.storage.tables.sightings import checkpoints, erased_tracks, recordings, sightings

_MIN_SAME_OBJECT_OVERLAP = 0.3  # mean IoU over the shorter of two trajectories


class KnownTracks:
    """Holds only the first and last frame of each: a long recording has many."""

    def __init__(self, connection: Connection, *conditions: object) -> None:
        found = load_trajectories(connection, *conditions)
        rows = [(row.id, path.frames[0], path.frames[-1]) for row, path in found]
        self._ids, self._first, self._last = np.array(rows, np.int64).reshape(-1, 3).T

    def find(self, connection: Connection, new: Trajectory, *conditions: object) -> int | None:
        """The sighting of the same object, among those that still meet the conditions."""
        meanwhile = self._ids[(self._first <= new.frames[-1]) & (self._last >= new.frames[0])]
        overlaps = {
            row.id: _overlap(old, new)
            for batch in batches(meanwhile.tolist())
            for row, old in load_trajectories(connection, sightings.c.id.in_(batch), *conditions)
        }
        best = max(overlaps, key=overlaps.__getitem__, default=None)
        return best if best and overlaps[best] >= _MIN_SAME_OBJECT_OVERLAP else None


def last_trajectory(connection: Connection, recording_id: int) -> Trajectory | None:
    own = select(sightings.c.id).where(sightings.c.recording_id == recording_id)
    latest = connection.scalar(own.order_by(sightings.c.first_time.desc()).limit(1))
    return next((path for _, path in load_trajectories(connection, sightings.c.id == latest)), None)


def remember_erased(connection: Connection, sighting_ids: Iterable[int]) -> None:
    """Call before erasing. It keeps their boxes, which name nobody, so that they stay erased."""
    from_files = {
        row.id: row.fingerprint for row in connection.execute(select(recordings)) if row.files
    }
    for batch in batches(sighting_ids):
        for row, path in list(load_trajectories(connection, sightings.c.id.in_(batch))):
            if row.recording_id in from_files:
                zeros = np.zeros(len(path))
                arrays = pack_trajectory(Trajectory(path.frames, zeros, path.boxes, zeros))
                kept = {"fingerprint": from_files[row.recording_id], "arrays": arrays}
                connection.execute(insert(erased_tracks), kept)
    connection.execute(delete(checkpoints))  # they hold pictures and plates that nobody can search


def load_erased(connection: Connection, fingerprint: str) -> list[Trajectory]:
    query = select(erased_tracks.c.arrays).where(erased_tracks.c.fingerprint == fingerprint)
    return [unpack_trajectory(arrays) for arrays in connection.scalars(query)]


def is_among(new: Trajectory, known: Sequence[Trajectory]) -> bool:
    return any(_overlap(old, new) >= _MIN_SAME_OBJECT_OVERLAP for old in known)


def _overlap(first: Trajectory, second: Trajectory) -> float:
    _, in_first, in_second = np.intersect1d(first.frames, second.frames, return_indices=True)
    shared = paired_iou(first.boxes[in_first], second.boxes[in_second]).sum()
    return float(shared / min(len(first), len(second)))
