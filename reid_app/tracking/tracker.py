"""Follows objects through one camera's frames.

The outline is that of Li et al. 2022, section 3.4: predict, sort the boxes into levels, associate
in rounds, salvage missed tracks from the pixels, and merge what still broke. docs/tracking.md
lists the papers and what each part adds.
"""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from reid_app.config.base import Point
from reid_app.config.tracking import TrackingSettings, Zone
from reid_app.geometry.boxes import coverage, iou
from reid_app.records import Detections, Floats, Image, Mask, Size
from reid_app.tracking import lifecycle, motion
from reid_app.tracking.association import AssociationCues, associate
from reid_app.tracking.camera_motion import common_shift
from reid_app.tracking.endings import Endings
from reid_app.tracking.kalman import State
from reid_app.tracking.levels import MIN_SCORE, Levels, sort_into_levels
from reid_app.tracking.nested_tracks import count_nested, count_reflections
from reid_app.tracking.patches import ScaledImage
from reid_app.tracking.pixels import BoxFeatures, Embed, PixelCues
from reid_app.tracking.track import Observation, Track
from reid_app.tracking.tracklets import TrackedBox, Tracklet, tracked_box
from reid_app.tracking.zones import Scene

__all__ = ["TrackedBox", "Tracker", "Tracklet"]

_PLAIN_IOU = 0.6  # a track that overlaps a box this well needs no help from the pixels
_PIXEL_BOX_SCORE = 0.3  # a box found from pixels is trusted as a detection with this score
_MAX_SALVAGE_COVERAGE = 0.5  # behind another object, the pixels would follow that one
_NO_BOXES = np.zeros((0, 4))


class Tracker:
    """Give it frames in order; take finished tracklets from it. It is deterministic.

    `size` is that of the full frame, in whose pixels all boxes are; None if it is unknown.
    """

    def __init__(
        self,
        settings: TrackingSettings,
        size: Size | None,
        *,
        zones: Mapping[str, Zone] | None = None,
        line: tuple[Point, Point] | None = None,
    ) -> None:
        self._settings = settings
        self._parts = settings.parts
        self._scene = Scene(size, zones, line)
        self._pixels = PixelCues(self._parts)
        self._endings = Endings(settings, self._scene)
        self._tracks: list[Track] = []
        self._finished: list[Tracklet] = []
        self._frame = -1
        self._seconds = -math.inf
        self._last_id = 0
        self._sway = (0.0, 0.0)
        self._knows_camera_shift = False

    @property
    def is_idle(self) -> bool:
        """Holds nothing, and from here on behaves exactly as a new tracker would, ids included."""
        holds = self._tracks or self._endings or self._finished
        return not holds and self._last_id <= max(self._frame, 0)

    @property
    def is_unsure(self) -> bool:
        """Whether running the detector again soon would help."""
        return any(lifecycle.needs_detection(t, self._seconds, self._scene) for t in self._tracks)

    def update(
        self,
        frame: int,
        seconds: float,
        detections: Detections | None,
        image: Image | None = None,
        embed: Embed | None = None,
        camera_shift: Floats | None = None,
    ) -> list[TrackedBox]:
        """Advance to a later frame, and say where the tracks are in it.

        `detections` is None if the detector was not run. `image` is the frame at any scale, and is
        kept until the next call. `embed` maps boxes to unit vectors, for the "network" part.
        `camera_shift` is how far the whole picture has moved; if None, the boxes are asked.
        """
        if frame <= self._frame and self._tracks:
            raise ValueError(f"frame {frame} does not come after frame {self._frame}")
        elapsed = max(seconds - self._seconds, 0.0)
        self._frame, self._seconds = frame, seconds
        self._pixels.show(frame, self._view(image))
        if elapsed > self._settings.max_hidden_seconds:
            lifecycle.sit_out_break(self._tracks, elapsed)
        self._end_overdue_tracks()
        self._predict(elapsed)
        self._knows_camera_shift = camera_shift is not None
        if camera_shift is not None and camera_shift.any() and "camera_motion" in self._parts:
            self._sway = tuple((self._sway + camera_shift).tolist())
            self._shift_tracks(camera_shift)
        if detections is not None and len(found := self._usable(detections)):
            self._take(sort_into_levels(found), embed)
        else:
            for track in self._tracks if detections is not None else ():
                track.miss()
            self._salvage(self._follow([True] * len(self._tracks)), _NO_BOXES)
        self._tracks = self._endings.merge(self._tracks, seconds)
        self._finished += self._endings.release(seconds, self._tracks)
        shown = (t for t in self._tracks if lifecycle.is_shown(t, seconds, self._scene))
        return [tracked_box(track, frame, self._scene) for track in shown]

    def coast(self, frame: int, seconds: float) -> None:
        """Carry the tracks that are in view on to the input's last frame, before `finish`."""
        if frame <= self._frame:
            return
        self._predict(seconds - self._seconds)
        self._frame, self._seconds = frame, seconds
        for track in self._tracks:
            box = track.state.position
            if not (track.lost or track.is_young) and self._scene.shows(box):
                track.extend(self._undetected(self._scene.clip(box)))

    def pop_finished(self) -> list[Tracklet]:
        """The tracklets that can no longer grow or merge. The tracker forgets them."""
        finished, self._finished = self._finished, []
        return finished

    def finish(self) -> list[Tracklet]:
        """All remaining tracklets, at the end of the input."""
        self._endings.add(self._endings.merge(self._tracks, math.inf))
        self._tracks = []
        return self.pop_finished() + self._endings.release(math.inf, [])

    def _view(self, image: Image | None) -> ScaledImage | None:
        if image is None:
            return None
        return ScaledImage(image, image.shape[1] / self._scene.size[0] if self._scene.size else 1.0)

    def _usable(self, found: Detections) -> Detections:
        extent = found.boxes[:, 2:] - found.boxes[:, :2]
        real = ((extent > 0) & (extent < math.inf)).all(axis=1) & (found.scores >= MIN_SCORE)
        return found[real & ~self._scene.within(found.boxes, "ignore")]

    def _end_overdue_tracks(self) -> None:
        overdue = [
            track
            for track in self._tracks
            if lifecycle.is_overdue(track, self._seconds, self._scene, self._settings)
        ]
        self._endings.add(overdue)
        self._tracks = [track for track in self._tracks if track not in overdue]

    def _predict(self, elapsed: float) -> None:
        if not self._tracks:
            return
        # One that stood and is now unseen is taken to be standing still.
        steps = [0.0 if t.misses and t.standing_seconds else elapsed for t in self._tracks]
        cut = np.array([track.cut for track in self._tracks])
        perspective = "perspective" in self._parts
        state = motion.predict(_states(self._tracks), np.array(steps), cut, perspective=perspective)
        _set_states(self._tracks, state)

    def _take(self, levels: Levels, embed: Embed | None) -> None:
        """Give each box to its track, or to a new one."""
        found, features = levels.found, self._pixels.describe(levels, embed)
        pairs, free, followed = self._associate(levels, features)
        owners = {column: self._tracks[row] for row, column in pairs.items()}
        taken = list(owners)
        self._correct(list(owners.values()), found.boxes[taken], found.scores[taken])
        for row, track in enumerate(self._tracks):
            if row not in pairs:
                track.miss()
        self._salvage({r: box for r, box in followed.items() if r not in pairs}, found.boxes[taken])

        carried_on = [track for track in self._tracks if track.misses and not track.lost]
        carried_on = [track for track in carried_on if track not in owners.values()]
        for column in lifecycle.births(levels, free, taken, carried_on):
            owners[column] = self._start(self._observation(found, column))
        shares = found.shares()
        for column, track in owners.items():
            seen = self._observation(found, column)
            track.record(seen, shares[column], occluded=bool(levels.occluded[column]))
            lifecycle.drop_false_start(track, self._scene)
            self._pixels.learn(track, features.of(column), strong=bool(levels.strong[column]))
        if owners:
            lifecycle.add_evidence(list(owners.values()), levels.shadowed[list(owners)])
            count_nested(self._tracks)
            count_reflections(self._tracks)

    def _associate(
        self, levels: Levels, features: BoxFeatures
    ) -> tuple[dict[int, int], Mask, dict[int, Floats]]:
        """Each track's box, the boxes left over, and where the pixels put doubtful tracks."""
        if not self._tracks:
            return {}, np.ones_like(levels.strong), {}
        if "camera_motion" in self._parts and not self._knows_camera_shift:
            self._follow_camera(levels)
        state = _states(self._tracks)
        expected, boxes = self._scene.clip(state.position), self._scene.clip(levels.found.boxes)
        overlap = iou(expected, boxes)
        followed = self._follow((overlap.max(axis=1) < _PLAIN_IOU).tolist())
        motion_nll = motion.motion_nll(state, expected, boxes)
        for row, track in enumerate(self._tracks):
            if track.unwatched_seconds and not self._pixels.is_still_there(track):
                motion_nll[row] = np.inf  # another vehicle may have taken its place in the break
        cues = AssociationCues(
            expected, overlap, motion_nll, followed, features.likeness(self._tracks)
        )
        return *associate(self._tracks, levels, cues, self._seconds, self._parts), followed

    def _follow_camera(self, levels: Levels) -> None:
        steady = [t.state.position for t in self._tracks if t.confirmed and not t.misses]
        shift = common_shift(np.array(steady), levels.found.boxes[levels.strong])
        if shift is not None:
            self._shift_tracks(shift)

    def _shift_tracks(self, shift: Floats) -> None:
        shift = np.tile(shift, 2)
        for track in self._tracks:
            track.state.mean[:4] += shift
            track.origin, track.anchor = track.origin + shift, track.anchor + shift

    def _follow(self, wanted: Sequence[bool]) -> dict[int, Floats]:
        """Where the pixels put each wanted track, by row, if they can tell."""
        tracks = self._tracks
        rows = [r for r, t in enumerate(tracks) if wanted[r] and lifecycle.is_worth_following(t)]
        boxes = self._pixels.follow([tracks[row] for row in rows], self._seconds)
        found = zip(rows, self._scene.clip(boxes), self._scene.shows_each(boxes), strict=True)
        return {row: box for row, box, is_shown in found if is_shown}

    def _salvage(self, followed: dict[int, Floats], others: Floats) -> None:
        """Move tracks that have no detection to where the pixels found them."""
        if not followed:
            return
        boxes = np.array(list(followed.values()))
        clear = coverage(boxes, others).max(axis=1, initial=0) < _MAX_SALVAGE_COVERAGE
        tracks = [self._tracks[row] for row, kept in zip(followed, clear, strict=True) if kept]
        self._correct(tracks, boxes[clear], np.full(len(tracks), _PIXEL_BOX_SCORE))
        for track, box in zip(tracks, boxes[clear], strict=True):
            track.extend(self._undetected(box))
        lifecycle.measure_travel(tracks)

    def _correct(self, tracks: Sequence[Track], boxes: Floats, scores: Floats) -> None:
        if tracks:
            cut = self._scene.cut_sides(boxes)
            _set_states(tracks, motion.correct(_states(tracks), boxes, scores, cut))
            for track, sides in zip(tracks, cut, strict=True):
                track.cut = sides

    def _observation(self, found: Detections, row: int) -> Observation:
        keypoints = None if found.keypoints is None else found.keypoints[row].copy()
        box, score = found.boxes[row].astype(float), float(found.scores[row])
        return Observation(self._frame, self._seconds, box, score, keypoints, self._sway)

    def _undetected(self, box: Floats) -> Observation:
        return Observation(self._frame, self._seconds, box, 0.0, sway=self._sway)

    def _start(self, seen: Observation) -> Track:
        # Ids follow the frame number, so a run resumed at an idle moment gives the same ones.
        self._last_id = max(self._last_id + 1, self._frame)
        cut = self._scene.cut_sides(seen.box)
        mean, covariance = motion.start(seen.box[None], np.array([seen.score]), cut[None])
        track = Track(
            ids=[self._last_id],
            state=State(mean[0], covariance[0]),
            last=seen,
            cut=cut,
            origin_cut=cut,
            origin=seen.box,
            anchor=seen.box,
            anchor_seconds=seen.seconds,
        )
        self._tracks.append(track)
        return track


def _states(tracks: Sequence[Track]) -> State:
    means = np.array([track.state.mean for track in tracks])
    return State(means, np.array([track.state.covariance for track in tracks]))


def _set_states(tracks: Sequence[Track], states: State) -> None:
    for track, mean, covariance in zip(tracks, *states, strict=True):
        track.state = State(mean, covariance)
