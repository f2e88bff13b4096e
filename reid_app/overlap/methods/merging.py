"""Online: merges each camera's tracks into global tracks, a tick at a time.

From Tran et al. 2024, sections 3.1 to 3.3: global tracks, the overlapping merge by appearance and
Fréchet distance, the two-round merge of updated and missed tracks, trajectory validation, removal
of the long lost, and accumulated features.

Departures. Fréchet distances are between local tracks, in units of their noise, and averaged.
Validation has a looser threshold than merging, or a pair at the threshold would flicker. A missed
track is carried on at its last velocity. A merge renames the newer track's first three seconds.
"""

from dataclasses import dataclass, field

import numpy as np

from reid_app.config.overlap import OverlapSettings
from reid_app.overlap.absence import LONG_LOST_SECONDS, YOUNG_TICKS, Course, reappearances
from reid_app.overlap.clustering import cluster_by_distance
from reid_app.overlap.embeddings import SAME_LIKENESS
from reid_app.overlap.evidence import squared_distances
from reid_app.overlap.samples import TICK_SECONDS, Samples
from reid_app.overlap.series import grouped
from reid_app.records import Floats, Ints
from reid_app.tracking.assignment import assign
from reid_app.tracking.features import AccumulatedFeature

_HISTORY_TICKS = np.arange(12, -1, -3)  # how long ago each point of a compared trajectory was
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
class _Global:
    course: Course
    feature: AccumulatedFeature = field(default_factory=AccumulatedFeature)
    first_rows: list[int] = field(default_factory=list)  # those of its youth


def associate(samples: Samples, settings: OverlapSettings) -> Ints:
    merger = _Merger(samples, settings)
    for tick, rows in samples.by_tick():
        merger.step(tick, rows)
    return merger.labels


def frechet(distances: Floats) -> Floats:
    """The discrete Fréchet distance, from `(..., n, m)` distances between two curves' points."""
    height, width = distances.shape[-2:]
    best = np.full((height + 1, width + 1, *distances.shape[:-2]), np.inf)
    best[0, 0] = 0
    for i, j in np.ndindex(height, width):
        before = np.minimum(np.minimum(best[i, j], best[i, j + 1]), best[i + 1, j])
        best[i + 1, j + 1] = np.maximum(before, distances[..., i, j])
    return np.asarray(best[-1, -1])


class _Merger:
    def __init__(self, samples: Samples, settings: OverlapSettings) -> None:
        self.labels = np.full(len(samples), -1)
        self._samples, self._settings = samples, settings
        places = np.arange(len(samples))
        self._ages = places - np.maximum.accumulate(places * ~samples.continues)  # in ticks
        self._globals: dict[int, _Global] = {}
        self._features: dict[int, AccumulatedFeature] = {}  # of local tracks
        self._count = 0

    def step(self, tick: int, rows: Ints) -> None:
        self._accumulate(rows)
        distances = self._distances(rows)
        labels = np.where(self._ages[rows] > 0, self.labels[rows - 1], -1)
        labels[self._strays(rows, labels, distances)] = -1
        for place in np.flatnonzero(labels < 0):
            labels[place] = self._count
            self._globals[self._count] = _Global(Course.begun(self._samples, rows[place]))
            self._count += 1
        merged = cluster_by_distance(distances, labels, _MAX_MERGE_DISTANCE)
        for old, new in sorted({*zip(labels.tolist(), merged.tolist(), strict=True)}):
            if old != new:
                self._merge(old, new)
        self.labels[rows] = merged
        for label, places in grouped(merged):
            self._update(self._globals[label], tick, rows[places])
        self._merge_missed(tick)

    def _accumulate(self, rows: Ints) -> None:
        samples = self._samples
        for row in rows[samples.own_embedding_rows[rows] >= 0]:
            feature = self._features.setdefault(samples.tracks[row], AccumulatedFeature())
            score = samples.scores[row]
            vector = samples.embeddings.vectors[samples.own_embedding_rows[row]]
            feature.add(vector, score, good=bool(score >= _GOOD_SCORE))

    def _distances(self, rows: Ints) -> Floats:
        """Between the local tracks that are seen now."""
        samples = self._samples
        ground_m, noise, cameras = samples.ground_m, samples.noise, samples.cameras[rows]
        now = squared_distances(
            ground_m[rows, None] - ground_m[rows], noise[rows, None] + noise[rows]
        )
        one, other = np.nonzero((now < _FAR_SIGMAS**2) & (cameras[:, None] < cameras))
        shared = np.minimum(self._ages[rows[one]], self._ages[rows[other]])
        ago = np.minimum(_HISTORY_TICKS, shared[:, None])
        ours, theirs = (rows[one, None] - ago)[:, :, None], (rows[other, None] - ago)[:, None]
        apart = squared_distances(ground_m[ours] - ground_m[theirs], noise[ours] + noise[theirs])
        sigmas = np.sqrt(now)
        sigmas[one, other] = sigmas[other, one] = np.sqrt(frechet(apart))
        distances = np.tanh(sigmas / _SIGMAS / 2)
        if samples.embeddings.can_tell:
            vectors = self._vectors([self._features.get(track) for track in samples.tracks[rows]])
            unlike = (1 - samples.embeddings.compare(vectors, vectors)).clip(0, 1)
            distances += np.nan_to_num(_EMBEDDING_SHARE * (unlike - distances))
        return np.where(cameras[:, None] == cameras, np.inf, distances)

    def _vectors(self, features: list[AccumulatedFeature | None]) -> Floats:
        nothing = self._samples.embeddings.vectors[-1]
        return np.array([nothing if f is None or f.vector is None else f.vector for f in features])

    def _strays(self, rows: Ints, labels: Ints, distances: Floats) -> list[int]:
        """Trajectory validation: the local tracks that have left their global track's cluster."""
        together = (labels[:, None] == labels) & (labels >= 0) & np.isfinite(distances)
        doubted = np.unique(labels[(together & (distances > _MAX_KEPT_DISTANCE)).any(axis=1)])
        strays = []
        for label in doubted.tolist():
            own = np.flatnonzero(labels == label)
            among = distances[np.ix_(own, own)]
            clusters = cluster_by_distance(among, np.arange(len(own)), _MAX_KEPT_DISTANCE)
            course = self._globals[label].course
            misses_m = np.linalg.norm(self._samples.ground_m[rows[own]] - course.last_m, axis=1)
            main = clusters[np.lexsort((misses_m, -np.bincount(clusters)[clusters]))[0]]
            strays += own[clusters != main].tolist()
        return strays

    def _update(self, track: _Global, tick: int, rows: Ints) -> None:
        samples = self._samples
        track.course.extend(samples, rows)
        for embedding in samples.own_embedding_rows[rows]:
            if embedding >= 0:
                track.feature.add(samples.embeddings.vectors[embedding])
        if tick - track.course.first_tick <= YOUNG_TICKS:
            track.first_rows += rows.tolist()

    def _merge(self, label: int, into: int) -> None:
        gone, kept = self._globals.pop(label), self._globals[into]
        kept.feature.absorb(gone.feature)
        if gone.course.last_tick - gone.course.first_tick <= YOUNG_TICKS:
            self.labels[gone.first_rows] = into
            kept.first_rows += gone.first_rows

    def _merge_missed(self, tick: int) -> None:
        ages = {label: tick - one.course.last_tick for label, one in self._globals.items()}
        for label, age in ages.items():
            if age * TICK_SECONDS > LONG_LOST_SECONDS:
                del self._globals[label]
        missed = [label for label in self._globals if ages[label]]
        # Judged once, when a new track has had time to join its other views and be embedded.
        updated = [
            label
            for label, one in self._globals.items()
            if not ages[label] and tick - one.course.first_tick == YOUNG_TICKS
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
        seconds, metres, odds = reappearances(self._samples, [one.course for one in new], courses)
        vectors = (self._vectors([one.feature for one in side]) for side in (new, old))
        likeness = self._samples.embeddings.compare(*vectors)
        is_near = (odds > 0) & (seconds <= max(self._settings.return_seconds, 1))
        fused = -odds - np.nan_to_num(likeness)
        pairs = assign(np.where(is_near & ~(likeness < _MIN_NEAR_LIKENESS), fused, np.inf), 0)
        speeds = np.maximum([course.mean_speed_m_s for course in courses], _MIN_SPEED_M_S)
        is_possible = (seconds > 0) & (metres <= _MAX_SPEED_RATIO * speeds * seconds)
        for row, column in pairs:
            is_possible[row] = is_possible[:, column] = False
        return pairs + assign(np.where(is_possible, -likeness, np.inf), -SAME_LIKENESS)
