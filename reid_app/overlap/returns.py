"""Joins labels that follow one another in time: someone hidden from every camera, or back again."""

import numpy as np

from reid_app.config.overlap import MAX_RETURN_SECONDS
from reid_app.overlap.clustering import roots
from reid_app.overlap.consensus import Consensus
from reid_app.overlap.embeddings import SAME_LIKENESS
from reid_app.overlap.evidence import agreement
from reid_app.overlap.samples import TICK_SECONDS, Kind, Samples
from reid_app.overlap.series import grouped, renumbered
from reid_app.records import Floats, Ints
from reid_app.tracking.assignment import assign

EMBEDDING_ODDS = 8.0  # the log odds that one unit of likeness is worth

_END_TICKS = 8  # over which a velocity is measured
_COAST_SECONDS = 1.0  # how long a velocity holds
_MAX_HANDOVER_SECONDS = 0.5  # one label may begin this long before the other ends
_MAX_HIDDEN_SECONDS = 2.0  # any longer is a return
_WANDER_M_A_SECOND = 0.6
_MAX_WANDER_M = 1.5  # people come back by the way that they left
_WAIT_ODDS_A_SECOND = 0.03  # of two who fit alike, the one who left last is likelier
_MIN_RETURNING_SECONDS = 2.0  # a shorter label is too likely a phantom to be waited for


def join_returns(samples: Samples, labels: Ints, return_seconds: float) -> Ints:
    labels = renumbered(labels)
    bodies = Consensus(samples, labels)
    spans = [rows for _, rows in grouped(bodies.labels)]
    left, left_m, velocity, left_noise = _ends(bodies, [rows[::-1] for rows in spans])
    came, came_m, _, came_noise = _ends(bodies, spans)
    gaps = came - left[:, None]
    offsets = came_m - left_m[:, None]
    by_place = motion_odds(
        offsets, velocity[:, None], left_noise[:, None] + came_noise, gaps, samples.kind
    )
    lasting = left - came >= _MIN_RETURNING_SECONDS
    may_return = lasting[:, None] & lasting & samples.kind.may_split
    patience = np.where(may_return, max(return_seconds, _MAX_HIDDEN_SECONDS), _MAX_HIDDEN_SECONDS)
    embeddings = samples.embeddings.means(labels, samples.own_embedding_rows, len(spans))
    by_embedding = EMBEDDING_ODDS * (
        samples.embeddings.compare(embeddings, embeddings) - SAME_LIKENESS
    )
    odds = np.where(gaps <= patience, by_place, -np.inf)
    long_gone = np.where(gaps > _MAX_HIDDEN_SECONDS, 0, -np.inf)
    odds = np.where(np.isnan(by_embedding), odds, np.maximum(odds, long_gone) + by_embedding)
    odds[gaps > MAX_RETURN_SECONDS] = -np.inf  # those are for `recall`
    follows = (gaps > -_MAX_HANDOVER_SECONDS) & (came > came[:, None]) & (left > left[:, None])
    reach_m = samples.kind.max_speed_m_s * np.maximum(gaps, 0) + samples.kind.reach_m
    odds[~follows | (np.linalg.norm(offsets, axis=-1) > reach_m)] = -np.inf
    parents = np.arange(len(spans))
    # Among those that are likely at all, a shorter wait is preferred.
    costs = np.where(odds > 0, -odds / (1 + _WAIT_ODDS_A_SECOND * np.abs(gaps)), np.inf)
    for earlier, later in assign(costs, 0):
        parents[later] = earlier
    return roots(parents)[labels]


def motion_odds(
    offsets_m: Floats, velocity: Floats, noise: Floats, gap_seconds: Floats, kind: Kind
) -> Floats:
    """The log odds that what moved at `velocity` turns up so far away, so much later."""
    gaps = np.abs(gap_seconds)[..., None]
    # A velocity carries over a short gap; after a long one, they may as well have turned round.
    coasted = gap_seconds[..., None] * np.exp(-((gaps / _COAST_SECONDS / 3) ** 2))
    wander_m = np.minimum(_WANDER_M_A_SECOND * gaps, _MAX_WANDER_M) + kind.spread_m
    doubt = noise + wander_m[..., None] ** 2 * np.eye(2)
    return agreement(offsets_m - velocity * coasted, doubt, kind) + 1


def _ends(bodies: Consensus, spans: list[Ints]) -> tuple[Floats, Floats, Floats, Floats]:
    """The time, place, velocity and noise at the end that each span of bodies begins with."""
    outer = np.array([rows[0] for rows in spans])
    inner = np.array([rows[:_END_TICKS][-1] for rows in spans])
    seconds = (bodies.ticks[outer] - bodies.ticks[inner]) * TICK_SECONDS
    moved_m = bodies.ground_m[outer] - bodies.ground_m[inner]
    velocity = moved_m / np.where(seconds == 0, np.inf, seconds)[:, None]
    return bodies.ticks[outer] * TICK_SECONDS, bodies.ground_m[outer], velocity, bodies.noise[outer]
