"""Turns a method's labels into corrected tracks.

This is the post-processing of AILab 2023, section 3.3: removing conflicts, compensating from other
views, and interpolating. The paper compensates only where a spare detection lies; spare detections
are not stored, so here a gap is filled when the camera saw the person both before and after it.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, pairwise

import numpy as np

from reid_app.geometry.calibration import triangulate
from reid_app.geometry.ground_points import ground_positions
from reid_app.overlap.compensation import Witness, bridge
from reid_app.overlap.consensus import Consensus
from reid_app.overlap.evidence import agreement
from reid_app.overlap.paths import joined, rows_of, without_embeddings
from reid_app.overlap.samples import TICK_SECONDS, CameraTrack, CameraView, Samples, joint_rays
from reid_app.overlap.series import changes, grouped, nearest, resampled
from reid_app.records import JOINTS, Floats, Ints, Mask, TrackSegment, Trajectory

_MIN_SEGMENT_TICKS = 4  # a label that a track has for less is a flicker
_MAX_TRUSTED_GAP_SECONDS = 0.6  # up to this, the tracker's own interpolation is as good as any
_MAX_CONSENSUS_AGE_SECONDS = 0.2


@dataclass(eq=False)
class _LabelledRows:
    """The rows of one track that have one label."""

    number: int  # of the track
    track: CameraTrack  # these rows alone
    label: int
    fits: Floats  # how well each row agrees with the label's other views
    kept: Mask  # the rows that are detections, and have lost to no rival
    shown: list[Trajectory] = field(default_factory=list)


def finish(
    tracks: Sequence[CameraTrack], views: Sequence[CameraView], samples: Samples, labels: Ints
) -> list[list[TrackSegment]]:
    """Each track's segments, in order. A label has at most one box in any camera's frame."""
    labels = _steadied(samples, labels)
    consensus = Consensus(samples, labels)
    stretches = _stretches(tracks, samples, labels, consensus)
    by_label, by_recording = defaultdict(list), defaultdict(list)
    for one in stretches:
        by_label[one.label].append(one)
        by_recording[one.track.camera, one.track.start_time, one.label].append(one)
    witnesses = [Witness.of(consensus, camera) for camera in range(len(views))]
    for (camera, _, label), own in by_recording.items():
        _remove_conflicts(own)
        _show(own, views[camera], witnesses[camera].about(label))
    segments: list[list[TrackSegment]] = [[] for _ in tracks]
    for one in stretches:
        path = joined(one.shown or [rows_of(one.track.path, slice(0))])
        path = _in_the_world(without_embeddings(path), one, by_label[one.label], views, consensus)
        segments[one.number].append(TrackSegment(one.label, one.track.path, path))
    return segments


def _steadied(samples: Samples, labels: Ints) -> Ints:
    """Flickers take the label of the nearest steady stretch of their track."""
    runs = samples.runs(changes(labels))
    lengths = np.array([run.stop - run.start for run in runs])
    is_steady = np.repeat(lengths >= _MIN_SEGMENT_TICKS, lengths) & samples.kind.may_split
    labels = labels.copy()
    for _, rows in grouped(samples.tracks):
        if len(steady := rows[is_steady[rows]]):
            labels[rows] = labels[steady[nearest(steady, rows)]]
        else:
            labels[rows] = np.bincount(labels[rows]).argmax()
    return labels


def _stretches(
    tracks: Sequence[CameraTrack], samples: Samples, labels: Ints, consensus: Consensus
) -> list[_LabelledRows]:
    bodies = consensus.body_of
    offsets = samples.ground_m - consensus.ground_m[bodies]
    fits = agreement(offsets, samples.noise, samples.kind)
    rows_by_track = dict(grouped(samples.tracks))
    stretches = []
    for number, track in enumerate(tracks):
        own = np.full(len(track.path), labels.max() + 1 + number)
        own_fits: Floats = np.zeros(len(own))
        if (rows := rows_by_track.get(number)) is not None:
            rows = rows[nearest(samples.ticks[rows] * TICK_SECONDS, track.times)]
            own, own_fits = labels[rows], fits[rows]
        is_seen = track.path.scores > 0
        is_seen[[0, -1]] = True
        for first, stop in pairwise([0, *np.flatnonzero(changes(own)), len(own)]):
            part = replace(track, path=rows_of(track.path, run := slice(first, stop)))
            stretches.append(
                _LabelledRows(number, part, int(own[first]), own_fits[run], is_seen[run])
            )
    return stretches


def _remove_conflicts(stretches: list[_LabelledRows]) -> None:
    """Where one camera has a label twice, the stretch that was seen more and fits better stays."""
    for pair in combinations(stretches, 2):
        seen = [one.track.path.frames[one.kept] for one in pair]
        if not all(map(len, seen)):
            continue
        first, last = max(frames[0] for frames in seen), min(frames[-1] for frames in seen)
        frames = (one.track.path.frames for one in pair)
        during = [
            one.kept & (own >= first) & (own <= last) for one, own in zip(pair, frames, strict=True)
        ]
        merits = [np.exp(one.fits[rows]).sum() for one, rows in zip(pair, during, strict=True)]
        loser = int(merits[1] <= merits[0])
        pair[loser].kept &= ~during[loser]


def _show(stretches: list[_LabelledRows], view: CameraView, witness: Witness) -> None:
    """Lay the kept rows end to end, and bridge what lies between them."""
    owners = np.concatenate([np.full(s.kept.sum(), n) for n, s in enumerate(stretches)])
    rows = np.concatenate([np.flatnonzero(s.kept) for s in stretches])
    seconds = np.concatenate([s.track.path.seconds[s.kept] for s in stretches])
    order = np.argsort(seconds, kind="stable")
    owners, rows, seconds = owners[order], rows[order], seconds[order]
    breaks = changes(owners) | np.r_[False, np.diff(seconds) > _MAX_TRUSTED_GAP_SECONDS]
    for first, stop in pairwise([0, *np.flatnonzero(breaks), len(rows)] if len(rows) else []):
        owner, last = stretches[owners[first]], rows[stop - 1]
        path = owner.track.path
        owner.shown.append(rows_of(path, slice(rows[first], last + 1)))
        if stop < len(rows):
            following = stretches[owners[stop]]
            ends = joined(
                [rows_of(path, np.r_[last]), rows_of(following.track.path, np.r_[rows[stop]])]
            )
            filled = bridge(ends, owner.track.start_time, view, witness)
            if filled is None and following is owner:
                filled = rows_of(path, slice(last + 1, rows[stop]))
            owner.shown += [] if filled is None else [filled]


def _in_the_world(
    path: Trajectory,
    stretch: _LabelledRows,
    others: list[_LabelledRows],
    views: Sequence[CameraView],
    consensus: Consensus,
) -> Trajectory:
    """With the place and the joints that all the label's views agree on."""
    times = stretch.track.start_time + path.seconds
    ground_m = ground_positions(path, views[stretch.track.camera].calibration)
    bodies = slice(*np.searchsorted(consensus.labels, (stretch.label, stretch.label + 1)))
    if len(known := consensus.ticks[bodies] * TICK_SECONDS):
        is_known = np.abs(known[nearest(known, times)] - times) <= _MAX_CONSENSUS_AGE_SECONDS
        ground_m[is_known] = resampled(times[is_known], known, consensus.ground_m[bodies])
    return replace(path, ground_m=ground_m, keypoints_m=_joints(times, others, views))


def _joints(
    times: Floats, stretches: list[_LabelledRows], views: Sequence[CameraView]
) -> Floats | None:
    posed = [one for one in stretches if one.track.path.keypoints is not None and one.kept.any()]
    if len({one.track.camera for one in posed}) < 2 or not len(times):
        return None
    rays = np.full((len(times), len(JOINTS), len(views), 3), np.nan)
    for one in posed:
        track = replace(one.track, path=rows_of(one.track.path, one.kept))
        found = joint_rays(track, times, views[track.camera])
        rays[:, :, track.camera] = np.where(np.isnan(found), rays[:, :, track.camera], found)
    joints_m = triangulate(np.array([view.calibration.centre_m for view in views]), rays)
    return joints_m.astype(np.float32) if np.isfinite(joints_m).any() else None
