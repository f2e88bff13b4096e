"""Follows objects through one camera's frames.

The outline is that of Li et al. 2022, section 3.4: predict, sort the boxes into levels, associate
in rounds, salvage missed tracks from the pixels, and merge what still broke. docs/tracking.md
lists the papers and what each part adds.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from reid_app.boxes import coverage, iou
from reid_app.config.base import Point
from reid_app.config.tracking import TrackingSettings, Zone
from reid_app.records import Detections, Floats, Image, Mask, Size
from reid_app.tracking import lifecycle, motion
from reid_app.tracking.association import Evidence, associate
from reid_app.tracking.camera_motion import common_shift
from reid_app.tracking.kalman import State
from reid_app.tracking.levels import MIN_SCORE, Levels, sort_into_levels
from reid_app.tracking.merging import RIPE_SECONDS, find_joins
from reid_app.tracking.passengers import count_carried, is_carried
from reid_app.tracking.patches import View
from reid_app.tracking.pixels import Embed, Pixels, similarities
from reid_app.tracking.track import Observation, Track
from reid_app.tracking.visits import TrackedBox, Visit, visit_of
from reid_app.tracking.zones import Scene

__all__ = ["TrackedBox", "Tracker", "Visit"]

_PLAIN_IOU = 0.6  # a track that overlaps a box this well needs no help from the pixels
_PIXEL_BOX_SCORE = 0.3  # a box found from pixels is trusted as a detection with this score
_MAX_SALVAGE_COVERAGE = 0.5  # behind another object, the pixels would follow that one
_SHOW_PREDICTED_SECONDS = 0.2

_YOUNG_HITS = 3  # until then its velocity is a guess
_FAST_SPEED = 3.0  # sizes a second
_RETRY_SECONDS = 0.5  # after a miss; later, looking more often is unlikely to help


class Tracker:
    """Give it frames in order; take finished visits from it. The same input gives the same output.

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
        self._pixels = Pixels(self._parts)
        self._tracks: list[Track] = []
        self._ended: list[Track] = []  # no longer looked for, but a later track may continue them
        self._finished: list[Visit] = []
        self._frame = 0
        self._seconds = 0.0
        self._last_id = 0

    @property
    def is_idle(self) -> bool:
        """Holds nothing, and from here on behaves exactly as a new tracker would, ids included."""
        return not (self._tracks or self._ended or self._finished) and self._last_id <= self._frame

    @property
    def is_unsure(self) -> bool:
        """Whether running the detector again soon would help."""
        return any(self._is_doubtful(track) for track in self._tracks)

    def update(
        self,
        frame: int,
        seconds: float,
        detections: Detections | None,
        image: Image | None = None,
        embed: Embed | None = None,
    ) -> list[TrackedBox]:
        """Advance to a frame, and say where the tracks are in it.

        `detections` is None if the detector was not run. `image` is the frame at any scale, and is
        kept until the next call. `embed` maps boxes to unit vectors, for the "network" part.
        """
        elapsed = max(seconds - self._seconds, 0.0)
        self._frame, self._seconds = frame, seconds
        self._pixels.show(frame, self._view(image))
        self._end([track for track in self._tracks if self._is_lost(track)])
        self._predict(elapsed)
        if detections is None:
            self._salvage(self._follow([not track.standing_seconds for track in self._tracks]))
        else:
            self._take(self._usable(detections), embed)
        self._merge(everything=False)
        self._release(everything=False)
        return [self._shown(track) for track in self._tracks if self._is_shown(track)]

    def pop_finished(self) -> list[Visit]:
        """The visits that can no longer grow or merge. The tracker forgets them."""
        finished, self._finished = self._finished, []
        return finished

    def finish(self) -> list[Visit]:
        """All remaining visits, at the end of the input."""
        self._merge(everything=True)
        self._end(self._tracks)
        self._release(everything=True)
        return self.pop_finished()

    def _view(self, image: Image | None) -> View | None:
        if image is None:
            return None
        return View(image, image.shape[1] / self._scene.size[0] if self._scene.size else 1.0)

    def _usable(self, found: Detections) -> Detections:
        found = found[
            (found.scores >= MIN_SCORE) & (found.boxes[:, 2:] > found.boxes[:, :2]).all(1)
        ]
        return found[~self._scene.ignored(found.boxes)]

    def _predict(self, elapsed: float) -> None:
        if not self._tracks:
            return
        # One that stood and is now unseen is taken to be standing still.
        steps = [0.0 if t.misses and t.standing_seconds else elapsed for t in self._tracks]
        cut = np.array([track.cut for track in self._tracks])
        perspective = "perspective" in self._parts
        state = motion.predict(_states(self._tracks), np.array(steps), cut, perspective=perspective)
        _set_states(self._tracks, state)

    def _take(self, found: Detections, embed: Embed | None) -> None:
        for track in self._tracks:
            track.misses += not len(found)
        if not len(found):
            self._salvage(self._follow([True] * len(self._tracks)))
            return
        levels = sort_into_levels(found)
        features, described = self._pixels.describe(levels, embed)
        pairs, free, followed = self._associate(levels, features, described)
        owners = {column: self._tracks[row] for row, column in pairs.items()}
        for track in self._tracks:
            track.misses += 1
        self._correct(list(owners.values()), found.boxes[list(owners)], found.scores[list(owners)])
        taken = np.zeros(len(found), dtype=bool)
        taken[list(owners)] = True
        for column in np.flatnonzero(lifecycle.may_start(levels, free, taken)).tolist():
            owners[column] = self._start(found, column)
        for column, track in owners.items():
            track.record(self._observation(found, column), found.classes[column])
            track.occluded = bool(levels.occluded[column])
            track.was_hidden = track.occluded
            feature = features[column] if described[column] else None
            self._pixels.learn(track, feature, strong=bool(levels.strong[column]))
        if owners:
            lifecycle.weigh(list(owners.values()), levels.shadowed[list(owners)])
            count_carried(self._tracks)
        for track in self._tracks:
            track.was_hidden |= track.misses > 0
        self._salvage(
            {row: box for row, box in followed.items() if row not in pairs},
            found.boxes[list(owners)],
        )

    def _associate(
        self, levels: Levels, features: Floats, described: Mask
    ) -> tuple[dict[int, int], Mask, dict[int, Floats]]:
        if not self._tracks:
            return {}, np.ones_like(described), {}
        if "camera_motion" in self._parts:
            self._follow_camera(levels)
        state = _states(self._tracks)
        expected, boxes = self._scene.clip(state.position), self._scene.clip(levels.found.boxes)
        followed = self._follow((iou(expected, boxes).max(axis=1) < _PLAIN_IOU).tolist())
        pixel_iou = np.full((len(expected), len(boxes)), np.nan)
        if followed:
            pixel_iou[list(followed)] = iou(self._scene.clip(np.array([*followed.values()])), boxes)
        evidence = Evidence(
            expected,
            motion.surprise(state, expected, boxes),
            pixel_iou,
            similarities(self._tracks, features, described),
        )
        return *associate(self._tracks, levels, evidence, self._seconds, self._parts), followed

    def _follow_camera(self, levels: Levels) -> None:
        steady = [t.state.position for t in self._tracks if t.confirmed and not t.misses]
        shift = common_shift(np.array(steady), levels.found.boxes[levels.strong])
        if shift is not None:
            shift = np.tile(shift, 2)
            for track in self._tracks:
                track.state.mean[:4] += shift
                track.origin, track.anchor = track.origin + shift, track.anchor + shift

    def _follow(self, wanted: Sequence[bool]) -> dict[int, Floats]:
        boxes = {
            row: self._pixels.follow(track, track.state.position, self._seconds)
            for row, track in enumerate(self._tracks)
            if wanted[row]
        }
        return {row: box for row, box in boxes.items() if box is not None}

    def _salvage(self, followed: dict[int, Floats], others: Floats | None = None) -> None:
        """Move tracks that have no detection to where the pixels found them."""
        for row, box in followed.items():
            track = self._tracks[row]
            hidden = (
                others is not None and (coverage(box[None], others) > _MAX_SALVAGE_COVERAGE).any()
            )
            if not hidden and lifecycle.in_view(box, self._scene) and not track.standing_seconds:
                self._correct([track], box[None], np.array([_PIXEL_BOX_SCORE]))
                track.path.append(
                    Observation(self._frame, self._seconds, self._scene.clip(box), 0.0)
                )

    def _correct(self, tracks: Sequence[Track], boxes: Floats, scores: Floats) -> None:
        if tracks:
            cut = self._scene.cut_sides(boxes)
            _set_states(tracks, motion.correct(_states(tracks), boxes, scores, cut))
            for track, sides in zip(tracks, cut, strict=True):
                track.cut = sides

    def _observation(self, found: Detections, row: int) -> Observation:
        keypoints = None if found.keypoints is None else found.keypoints[row].copy()
        box = found.boxes[row].astype(float)
        return Observation(self._frame, self._seconds, box, float(found.scores[row]), keypoints)

    def _start(self, found: Detections, row: int) -> Track:
        # Ids follow the frame number, so a run resumed at an idle moment gives the same ones.
        self._last_id = max(self._last_id + 1, self._frame)
        seen = self._observation(found, row)
        mean, covariance = motion.start(seen.box[None], np.array([seen.score]))
        track = Track(
            ids=[self._last_id],
            state=State(mean[0], covariance[0]),
            last=seen,
            cut=self._scene.cut_sides(seen.box),
            origin=seen.box,
            anchor=seen.box,
            anchor_seconds=seen.seconds,
        )
        self._tracks.append(track)
        return track

    def _is_lost(self, track: Track) -> bool:
        return lifecycle.is_lost(track, self._seconds, self._scene, self._settings)

    def _end(self, tracks: Sequence[Track]) -> None:
        self._ended += tracks
        self._tracks = [track for track in self._tracks if track not in tracks]

    def _merge(self, *, everything: bool) -> None:
        begun = [track for track in self._ended + self._tracks if not track.settled]
        ripe = [t for t in begun if everything or self._seconds - t.path[0].seconds >= RIPE_SECONDS]
        if ripe and "merging" in self._parts:
            ended = self._ended + [track for track in self._tracks if track.misses]
            joins = find_joins(ended, begun, self._scene, self._settings.max_hidden_seconds)
            for earlier, later in sorted(joins, key=lambda join: join[1].path[0].frame):
                if later in ripe:
                    later.continue_from(earlier)
                    (self._ended if earlier in self._ended else self._tracks).remove(earlier)
        for track in ripe:
            track.settled = True

    def _release(self, *, everything: bool) -> None:
        done = [track for track in self._ended if everything or self._is_final(track)]
        self._ended = [track for track in self._ended if track not in done]
        self._finished += [visit_of(track, self._scene) for track in done]

    def _is_final(self, track: Track) -> bool:
        if not track.settled:
            return False
        if "merging" not in self._parts or track.hits < 2 or lifecycle.has_left(track, self._scene):
            return True
        return self._seconds - track.last.seconds > self._settings.max_hidden_seconds + RIPE_SECONDS

    def _is_shown(self, track: Track) -> bool:
        if not track.misses:
            return True
        fresh = self._seconds - track.path[-1].seconds <= _SHOW_PREDICTED_SECONDS
        return (
            track.confirmed
            and fresh
            and track.hits > _SH
            and lifecycle.in_view(track.state.position, self._scene)
        )

    def _shown(self, track: Track) -> TrackedBox:
        detected = track.last.frame == self._frame
        box = track.state.position
        if detected:
            box = box + _RAW * (track.last.box - box)
        left, top, right, bottom = box.tolist()
        carried = is_carried(track)
        return TrackedBox(
            track_id=track.ids[0],
            box=(left, top, right, bottom),
            score=track.last.score if detected else 0.0,
            object_class=track.object_class,
            occluded=track.occluded or carried or track.misses > 0,
            confirmed=track.confirmed and not carried,
        )

    def _is_doubtful(self, track: Track) -> bool:
        if track.standing_seconds or self._seconds - track.last.seconds > _RETRY_SECONDS:
            return False
        if track.hits < _YOUNG_HITS:
            return True
        if not track.confirmed or not lifecycle.in_view(track.state.position, self._scene):
            return False
        return track.misses > 0 or track.occluded or bool(motion.speeds(track.state) > _FAST_SPEED)


_RAW = 0.0
_SH = 3


def _states(tracks: Sequence[Track]) -> State:
    means = np.array([track.state.mean for track in tracks])
    return State(means, np.array([track.state.covariance for track in tracks]))


def _set_states(tracks: Sequence[Track], states: State) -> None:
    for track, mean, covariance in zip(tracks, *states, strict=True):
        track.state = State(mean, covariance)
