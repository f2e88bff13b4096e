"""Identities across overlapping cameras while people are still in view, from the past alone.

The methods are those that replay finished tracks. Here they get the trackers' raw boxes, the
cameras' errors and the scale of similarity are learned as time goes by, and each position is
reported once and never revised.
"""

import math
from collections import OrderedDict, deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from reid_app.config.overlap import MEMORY_SECONDS, OverlapSettings
from reid_app.geometry.calibration import Calibration
from reid_app.overlap.absence import YOUNG_TICKS
from reid_app.overlap.alignment import Alignment
from reid_app.overlap.embeddings import TrackEmbeddings
from reid_app.overlap.feed import CameraFeed
from reid_app.overlap.methods.geometric import Matcher
from reid_app.overlap.methods.merging import Merger
from reid_app.overlap.samples import KINDS, TICK_SECONDS, Samples, widened
from reid_app.overlap.series import renumbered, summed
from reid_app.overlap.stepping import OnlineMethod, Step
from reid_app.records import Floats, Ints, PeopleInView, Position

HOLD_TICKS = 10  # a newcomer is not reported for so long, in case they are someone known
MAX_WAIT_SECONDS = 0.5  # for a camera that lags the others

_MAX_STRAY_TICKS = 20  # a wrong split would be reported for good, where a replay can undo it
_FITTED_TICKS = 1000  # the latest that two cameras saw
_REFIT_TICKS = (20, 200)  # the first and the longest interval; it doubles in between
_SCALE_EVERY_TICKS = 20
_SCALE_TRACKS, _SCALE_VIEWS = 100, 16  # the latest, from which similarity is scaled


class OnlineAssociation:
    """Give it each camera's passes in order, and advance it to get what can be reported."""

    def __init__(
        self,
        calibrations: Mapping[str, Calibration],
        settings: OverlapSettings,
        first_identity: int = 1,
    ) -> None:
        self._cameras = list(calibrations)
        self._feeds = {name: CameraFeed(one) for name, one in calibrations.items()}
        verdict_ticks = HOLD_TICKS, YOUNG_TICKS
        self._method: OnlineMethod = (
            Matcher(settings, len(calibrations), verdict_ticks)
            if settings.method == "geometric"
            else Merger(settings, verdict_ticks, _MAX_STRAY_TICKS)  # also for the offline methods
        )
        self._geometry = _RunningAlignment(len(calibrations))
        self._appearance = _RunningScale()
        self._reports = _Reports(first_identity)
        self._time = -math.inf  # of the next tick

    def add(self, seen: PeopleInView) -> None:
        self._feeds[seen.camera].add(seen)

    def advance(self) -> list[Position]:
        """Take every tick that all cameras have passed, or that has waited for them long enough."""
        latest = [feed.latest_time for feed in self._feeds.values()]
        until, positions = max(min(latest), max(latest) - MAX_WAIT_SECONDS), []
        while (start := min(f.next_time(self._time) for f in self._feeds.values())) < math.inf:
            tick = math.ceil(start / TICK_SECONDS - 1e-3)
            if tick * TICK_SECONDS >= until:
                break
            positions += self._take(tick)
            self._time = (tick + 1) * TICK_SECONDS
        return positions

    def _take(self, tick: int) -> list[Position]:
        if (now := self._samples(tick)) is None:
            return []
        now = self._geometry.aligned(now)
        step = self._method.step(now)
        places_m = _agreed_places(now, step.labels).tolist()
        track_ids, cameras = np.divmod(now.tracks, len(self._cameras))
        rows = zip(
            step.labels.tolist(),
            cameras,
            track_ids.tolist(),
            now.boxes.tolist(),
            places_m,
            strict=True,
        )
        time = round(tick * TICK_SECONDS, 3)
        labelled = [
            Position(time, label, self._cameras[camera], track_id, tuple(box), *place_m)
            for label, camera, track_id, box, place_m in rows
        ]
        return self._reports.due(tick, labelled, step)

    def _samples(self, tick: int) -> Samples | None:
        parts, vectors = [], []
        for camera, feed in enumerate(self._feeds.values()):
            if seen := feed.sample(tick * TICK_SECONDS):
                tracks = np.array(seen.track_ids) * len(self._feeds) + camera
                parts.append(seen.columns | {"tracks": tracks, "cameras": 0 * tracks + camera})
                vectors += seen.embeddings
        if not parts:
            return None
        columns = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
        rows, embeddings = self._appearance.scaled(
            tick, columns["cameras"], columns["tracks"], vectors
        )
        now = Samples(
            **columns,
            ticks=np.full(len(rows), tick),
            rays=np.zeros((len(rows), 0, 3)),
            embedding_rows=rows,
            own_embedding_rows=rows,
            embeddings=embeddings,
            kind=KINDS["person"],
        )
        is_on_ground = np.asarray(np.isfinite(now.noise).all(axis=(1, 2)))
        return now[is_on_ground] if is_on_ground.any() else None


def _agreed_places(now: Samples, labels: Ints) -> Floats:
    own = renumbered(labels)
    pulls = summed(own, now.information @ now.ground_m[..., None], own.max() + 1)
    return np.linalg.solve(summed(own, now.information, own.max() + 1), pulls)[own, :, 0]


class _RunningAlignment:
    def __init__(self, camera_count: int) -> None:
        self._camera_count = camera_count
        self._alignment = Alignment()
        self._kind = KINDS["person"]
        self._past: deque[Samples] = deque(maxlen=_FITTED_TICKS)
        self._interval = self._ticks_left = _REFIT_TICKS[0]

    def aligned(self, now: Samples) -> Samples:
        if np.ptp(now.cameras):
            self._past.append(now)
            self._ticks_left -= 1
        if not self._ticks_left:
            past = Samples.joined(self._past)
            self._kind = widened(KINDS["person"], past.noise)
            self._alignment = Alignment.fit(replace(past, kind=self._kind), self._camera_count)
            self._interval = self._ticks_left = min(2 * self._interval, _REFIT_TICKS[1])
        return self._alignment.applied(replace(now, kind=self._kind))


@dataclass(eq=False)
class _Views:
    camera: int
    first_tick: int
    last_tick: int
    vectors: deque[Floats] = field(default_factory=lambda: deque(maxlen=_SCALE_VIEWS))


class _RunningScale:
    def __init__(self) -> None:
        self._tracks: OrderedDict[int, _Views] = OrderedDict()
        self._scale = TrackEmbeddings.of([])
        self._next_fit_tick = 0

    def scaled(
        self, tick: int, cameras: Ints, tracks: Ints, vectors: list[Floats | None]
    ) -> tuple[Ints, TrackEmbeddings]:
        """This tick's embeddings, and each sample's row among them or -1."""
        given = {row: vector for row, vector in enumerate(vectors) if vector is not None}
        for row, vector in given.items():
            views = self._tracks.setdefault(tracks[row], _Views(cameras[row], tick, tick))
            views.last_tick = tick
            views.vectors.append(vector)
            self._tracks.move_to_end(tracks[row])
        if given and tick >= self._next_fit_tick:
            self._fit()
            self._next_fit_tick = tick + _SCALE_EVERY_TICKS
        rows = np.full(len(vectors), -1)
        if self._scale.tints is None:
            return rows, self._scale
        rows[list(given)] = np.arange(len(given))
        return rows, self._scale.of_later(cameras[list(given)], np.array(list(given.values())))

    def _fit(self) -> None:
        while len(self._tracks) > _SCALE_TRACKS:
            self._tracks.popitem(last=False)
        self._scale = TrackEmbeddings.of(
            [
                (one.camera, one.first_tick, one.last_tick, np.array(one.vectors))
                for one in self._tracks.values()
            ]
        )


@dataclass(eq=False)
class _Reported:
    identity: int
    times: dict[str, float] = field(default_factory=dict)  # of the latest report, by camera

    @property
    def last_time(self) -> float:
        return max(self.times.values(), default=-math.inf)

    def once_a_frame(self, held: list[Position]) -> Iterator[Position]:
        """Two labels that became one may both have been in a camera's picture."""
        for one in sorted(held, key=lambda one: one.time):
            if one.time > self.times.get(one.camera, -math.inf):
                self.times[one.camera] = one.time
                yield replace(one, identity=self.identity)


class _Reports:
    """Holds back a new label's positions, and numbers the labels that last."""

    def __init__(self, first_identity: int) -> None:
        self._next_identity = first_identity
        self._people: OrderedDict[int, _Reported] = OrderedDict()  # by label; the latest seen last
        self._held: dict[int, list[Position]] = {}

    def due(self, tick: int, labelled: list[Position], step: Step) -> list[Position]:
        for old, new in step.renamed.items():
            self._held[new] = self._held.get(new, []) + self._held.pop(old, [])
        for position in labelled:
            self._held.setdefault(position.identity, []).append(position)
        due: list[Position] = []
        for label, held in list(self._held.items()):
            age = tick - round(min((one.time for one in held), default=0) / TICK_SECONDS)
            if label not in self._people and age >= HOLD_TICKS and label in step.labels:
                self._people[label] = _Reported(self._next_identity)
                self._next_identity += 1
            if label in self._people:
                due += self._people[label].once_a_frame(held)
                self._people.move_to_end(label)
            # What has not lasted for the wait was a phantom, or a view that soon found its person.
            if label in self._people or age >= HOLD_TICKS:
                del self._held[label]
        self._forget(tick * TICK_SECONDS - MEMORY_SECONDS)
        return due

    def _forget(self, before: float) -> None:
        while self._people and next(iter(self._people.values())).last_time < before:
            self._people.popitem(last=False)
