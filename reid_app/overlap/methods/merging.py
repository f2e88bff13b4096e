"""Online: merges each camera's tracks into global tracks, a tick at a time.

From Tran et al. 2024, sections 3.1 to 3.3: global tracks, the overlapping merge by appearance and
Fréchet distance, the two-round merge of updated and missed tracks, trajectory validation, removal
of the long lost, and accumulated features.

Departures. Fréchet distances are between local tracks, in units of their noise, and averaged.
Validation has a looser threshold than merging, or a pair at the threshold would flicker. A missed
track is carried on at its last velocity. A stray that fits nobody else may get time to return.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from reid_app.config.overlap import MAX_RETURN_SECONDS, OverlapSettings
from reid_app.overlap.absence import YOUNG_TICKS, Course, reappearances
from reid_app.overlap.clustering import cluster_by_distance
from reid_app.overlap.embeddings import SAME_LIKENESS
from reid_app.overlap.evidence import squared_distances
from reid_app.overlap.recall import are_recalled
from reid_app.overlap.samples import Samples
from reid_app.overlap.series import grouped
from reid_app.overlap.stepping import RecentSamples, Step, replayed
from reid_app.records import Floats, Ints
from reid_app.tracking.assignment import assign
from reid_app.tracking.features import AccumulatedFeature

_HISTORY_TICKS = np.arange(12, -1, -3)  # how long ago each point of a compared trajectory was
_MAX_LOCAL_GAP_TICKS = 50  # a track that is hidden for longer starts afresh
_SIGMAS = 3.0  # of Fréchet distance, that the paper's compression takes to about a half
_FAR_SIGMAS = 7.0  # beyond which no trajectory need be compared
_EMBEDDING_SHARE = 0.2  # of the distance between two tracks that both have an embedding
_MAX_MERGE_DISTANCE = 0.38
_MAX_KEPT_DISTANCE = 0.5
_MIN_NEAR_LIKENESS = 0.25  # for the first round, in which the place speaks too
_MAX_SPEED_RATIO = 3.0  # of the speed that a return needs, to the track's own
_MIN_SPEED_M_S = 0.5
_GOOD_SCORE = 0.5  # of a detection whose embedding is accumulated


@dataclass(eq=False)
class _Local:
    """One camera's track."""

    last_tick: int
    label: int = -1
    age_ticks: int = 0  # since it began, or was last hidden
    stray_ticks: int = 0  # for which it has been far from the rest of its global track
    serials: list[int] = field(
        default_factory=lambda: [-1] * (_HISTORY_TICKS[0] + 1)
    )  # newest first
    feature: AccumulatedFeature = field(default_factory=AccumulatedFeature)


@dataclass(eq=False)
class _Global:
    course: Course
    feature: AccumulatedFeature = field(default_factory=AccumulatedFeature)


def associate(samples: Samples, settings: OverlapSettings) -> Ints:
    return replayed(Merger(settings), samples)


def frechet(distances: Floats) -> Floats:
    """The discrete Fréchet distance, from `(..., n, m)` distances between two curves' points."""
    height, width = distances.shape[-2:]
    best = np.full((height + 1, width + 1, *distances.shape[:-2]), np.inf)
    best[0, 0] = 0
    for i, j in np.ndindex(height, width):
        before = np.minimum(np.minimum(best[i, j], best[i, j + 1]), best[i + 1, j])
        best[i + 1, j + 1] = np.maximum(before, distances[..., i, j])
    return np.asarray(best[-1, -1])


class Merger:
    _now: Samples

    def __init__(
        self,
        settings: OverlapSettings,
        verdict_ticks: Sequence[int] = (YOUNG_TICKS,),
        max_stray_ticks: int = 0,
    ) -> None:
        """A new track is compared with the missed ones at each age in `verdict_ticks`."""
        self._settings, self._verdict_ticks = settings, verdict_ticks
        self._max_stray_ticks = max_stray_ticks
        self._recent = RecentSamples(int(_HISTORY_TICKS.max()))
        self._locals: dict[int, _Local] = {}
        self._globals: dict[int, _Global] = {}
        self._renamed: dict[int, int] = {}
        self._count = 0

    def step(self, now: Samples) -> Step:
        self._now, self._renamed, tick = now, {}, int(now.ticks[0])
        self._forget(tick)
        tracks = self._extend_locals(tick)
        distances = self._distances(tracks)
        labels = self._former_labels(tracks)
        labels[self._leaving(tracks, labels, distances)] = -1
        for row in np.flatnonzero(labels < 0).tolist():
            labels[row] = self._count
            self._globals[self._count] = _Global(Course.begun(now, row))
            self._count += 1
        merged = cluster_by_distance(distances, labels, _MAX_MERGE_DISTANCE)
        for old, new in sorted({*zip(labels.tolist(), merged.tolist(), strict=True)}):
            if old != new:
                self._merge(old, new)
        for label, rows in grouped(merged):
            self._update(self._globals[label], rows)
        self._merge_missed(tick)
        for track, label in zip(tracks, merged.tolist(), strict=True):
            track.label = self._renamed.get(label, label)
        return Step(np.array([track.label for track in tracks]), self._renamed)

    def _forget(self, tick: int) -> None:
        self._locals = {
            number: one
            for number, one in self._locals.items()
            if tick - one.last_tick <= _MAX_LOCAL_GAP_TICKS
        }
        self._globals = {
            label: one
            for label, one in self._globals.items()
            if one.course.is_remembered(tick, is_described=one.feature.vector is not None)
        }

    def _extend_locals(self, tick: int) -> list[_Local]:
        now, tracks = self._now, []
        for row, serial in enumerate(self._recent.add(now).tolist()):
            track = self._locals.setdefault(int(now.tracks[row]), _Local(tick))
            track.age_ticks = track.age_ticks + 1 if track.last_tick == tick - 1 else 0
            track.serials, track.last_tick = [serial, *track.serials[:-1]], tick
            if (embedding := now.own_embedding_rows[row]) >= 0:
                vector, score = now.embeddings.vectors[embedding], now.scores[row]
                track.feature.add(vector, score, good=bool(score >= _GOOD_SCORE))
            tracks.append(track)
        return tracks

    def _former_labels(self, tracks: list[_Local]) -> Ints:
        """A track that was hidden keeps its label, unless another in its camera has taken it."""
        labels, taken = np.full(len(tracks), -1), set()
        for row in sorted(range(len(tracks)), key=lambda row: -tracks[row].age_ticks):
            label = tracks[row].label
            if label in self._globals and (key := (label, self._now.cameras[row])) not in taken:
                labels[row] = label
                taken.add(key)
        return labels

    def _distances(self, tracks: list[_Local]) -> Floats:
        """Between the local tracks that are seen now."""
        now, past = self._now, self._recent.samples
        cameras = now.cameras
        squared = squared_distances(
            now.ground_m[:, None] - now.ground_m, now.noise[:, None] + now.noise
        )
        one, other = np.nonzero((squared < _FAR_SIGMAS**2) & (cameras[:, None] < cameras))
        ages = np.array([track.age_ticks for track in tracks])
        rows = self._recent.rows(np.array([track.serials for track in tracks]))
        # A track's first boxes often show only part of the person, so they soon stop counting.
        shared = np.minimum(ages[one], ages[other]) // 2
        ago = np.minimum(_HISTORY_TICKS, shared[:, None])
        ours, theirs = rows[one[:, None], ago][:, :, None], rows[other[:, None], ago][:, None]
        apart = squared_distances(
            past.ground_m[ours] - past.ground_m[theirs], past.noise[ours] + past.noise[theirs]
        )
        sigmas = np.sqrt(squared)
        sigmas[one, other] = sigmas[other, one] = np.sqrt(frechet(apart))
        distances = np.tanh(sigmas / _SIGMAS / 2)
        if now.embeddings.can_tell:
            vectors = self._vectors([track.feature for track in tracks])
            unlike = (1 - now.embeddings.compare(vectors, vectors)).clip(0, 1)
            distances += np.nan_to_num(_EMBEDDING_SHARE * (unlike - distances))
        return np.where(cameras[:, None] == cameras, np.inf, distances)

    def _vectors(self, features: list[AccumulatedFeature]) -> Floats:
        nothing = self._now.embeddings.vectors[-1]
        return np.array([nothing if one.vector is None else one.vector for one in features])

    def _leaving(self, tracks: list[_Local], labels: Ints, distances: Floats) -> list[int]:
        """A stray goes at once if it fits someone else. If not, its feet may only be hidden."""
        strays, leaving = set(self._strays(labels, distances)), []
        for row, track in enumerate(tracks):
            track.stray_ticks = track.stray_ticks + 1 if row in strays else 0
            if track.stray_ticks > self._max_stray_ticks or (
                track.stray_ticks and _fits_another(row, labels, distances)
            ):
                leaving.append(row)
        return leaving

    def _strays(self, labels: Ints, distances: Floats) -> list[int]:
        """Trajectory validation: the local tracks that have left their global track's cluster."""
        together = (labels[:, None] == labels) & (labels >= 0) & np.isfinite(distances)
        doubted = np.unique(labels[(together & (distances > _MAX_KEPT_DISTANCE)).any(axis=1)])
        strays = []
        for label in doubted.tolist():
            own = np.flatnonzero(labels == label)
            among = distances[np.ix_(own, own)]
            clusters = cluster_by_distance(among, np.arange(len(own)), _MAX_KEPT_DISTANCE)
            course = self._globals[label].course
            misses_m = np.linalg.norm(self._now.ground_m[own] - course.last_m, axis=1)
            main = clusters[np.lexsort((misses_m, -np.bincount(clusters)[clusters]))[0]]
            strays += own[clusters != main].tolist()
        return strays

    def _update(self, track: _Global, rows: Ints) -> None:
        track.course.extend(self._now, rows)
        for embedding in self._now.own_embedding_rows[rows]:
            if embedding >= 0:
                track.feature.add(self._now.embeddings.vectors[embedding])

    def _merge(self, label: int, into: int) -> None:
        gone, kept = self._globals.pop(label), self._globals[into]
        kept.feature.absorb(gone.feature)
        if gone.course.last_tick - gone.course.first_tick <= YOUNG_TICKS:
            self._renamed[label] = into

    def _merge_missed(self, tick: int) -> None:
        missed = [label for label, one in self._globals.items() if one.course.last_tick < tick]
        updated = [
            label
            for label, one in self._globals.items()
            if one.course.last_tick == tick and one.course.is_due(self._verdict_ticks)
        ]
        if updated and missed:
            for row, column in self._two_rounds(updated, missed):
                later = self._globals[updated[row]].course
                self._merge(updated[row], missed[column])
                self._globals[missed[column]].course.continue_as(later)

    def _two_rounds(self, updated: list[int], missed: list[int]) -> list[tuple[int, int]]:
        """By place and appearance for the lately lost; then by appearance, if the speed allows."""
        new, old = ([self._globals[label] for label in labels] for labels in (updated, missed))
        courses = [one.course for one in old]
        seconds, metres, odds = reappearances(self._now, [one.course for one in new], courses)
        vectors = (self._vectors([one.feature for one in side]) for side in (new, old))
        likeness = self._now.embeddings.compare(*vectors)
        is_near = (odds > 0) & (seconds <= max(self._settings.return_seconds, 1))
        fused = -odds - np.nan_to_num(likeness)
        pairs = assign(np.where(is_near & ~(likeness < _MIN_NEAR_LIKENESS), fused, np.inf), 0)
        speeds = np.maximum([course.mean_speed_m_s for course in courses], _MIN_SPEED_M_S)
        is_possible = (seconds > 0) & (metres <= _MAX_SPEED_RATIO * speeds * seconds)
        for row, column in pairs:
            is_possible[row] = is_possible[:, column] = False
        means = ([one.feature.mean for one in side] for side in (new, old))
        is_possible &= (seconds <= MAX_RETURN_SECONDS) | are_recalled(self._now.embeddings, *means)
        return pairs + assign(np.where(is_possible, -likeness, np.inf), -SAME_LIKENESS)


def _fits_another(row: int, labels: Ints, distances: Floats) -> bool:
    """A track of its own camera does not count: in a swap, that one is leaving too."""
    rows = np.flatnonzero((labels != labels[row]) & np.isfinite(distances[row]))
    means = (distances[row, rows[own]].mean() for _, own in grouped(labels[rows]))
    return any(mean < _MAX_MERGE_DISTANCE for mean in means)
