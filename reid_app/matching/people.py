"""What a link learns about people, who have no plates to teach it.

Appearance is scaled by `views`. The pairs that appearance favours then teach how long people are
out of sight between the cameras, and how many get through: expectation-maximisation, in which each
pair counts by its probability. People linger in a picture, so that time says far more than the
travel time between the middles of two tracks.
"""

from collections import Counter
from typing import Self

import numpy as np

from reid_app.matching.assignment import marginals
from reid_app.matching.candidates import Candidates
from reid_app.matching.columns import Pairs
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.learned import Learned
from reid_app.matching.priors import PriorModel
from reid_app.matching.views import ViewScale, has_views
from reid_app.records import Floats, Mask

_ROUNDS = 5
_MAX_FITTED_PAIRS = 20_000
_USUAL_SHARE = 0.5  # of one camera's people, who are the other's too
_PRIOR_PEOPLE = 4  # the defaults count as this many
_MAX_DIRECT_SHARE = 0.85  # somebody always stops on the way
_MIN_SPREAD_SECONDS = 0.7  # a track begins and ends no more exactly
_MIN_SPREAD_SHARE = 0.2  # of the usual time: people walk at different speeds
_HANDOVER_SECONDS = 1.0  # seen by both cameras for longer, it is likely two people
_AT_ONCE_RATIO = 0.05


class PeopleModel(Learned):
    embedder: str
    scale: ViewScale
    arriving: float = _USUAL_SHARE
    departed: float = _USUAL_SHARE
    direct_share: float = 0.0  # of those who arrive, who take about the usual time
    unseen_seconds: float = 0.0  # the usual time
    spread_seconds: float = _MIN_SPREAD_SECONDS

    @classmethod
    def learn(cls, candidates: Candidates, priors: PriorModel) -> Self | None:
        """None unless both cameras have views of people by one embedder."""
        traffic = candidates.traffic
        if (embedder := _commonest_embedder(traffic)) is None:
            return None
        ours, theirs = (has_views(end, embedder) for end in (traffic.departures, traffic.arrivals))
        scale = ViewScale.learn((traffic.departures[ours], traffic.arrivals[theirs]))
        model = cls(embedder=embedder, scale=scale)
        pairs = Pairs.joined([*traffic.pairs_in_window(*map(np.flatnonzero, (ours, theirs)))])
        pairs = pairs[candidates.allow(pairs)][-_MAX_FITTED_PAIRS:]
        if len(pairs) == _MAX_FITTED_PAIRS:
            ours[: pairs.departures.min()] = theirs[: pairs.arrivals.min()] = False
        known = candidates.confirmed
        known = known[ours[known.departures] & theirs[known.arrivals]]
        unseen_seconds = _unseen_seconds(traffic, Pairs.joined([pairs, known]))
        by_views = model.view_log_ratios(traffic, pairs)
        for _ in range(_ROUNDS if len(pairs) else 0):
            by_time = model.time_log_ratios(traffic, pairs)
            beliefs = marginals(pairs, model.prior(traffic, priors, pairs) + by_time + by_views)
            weights = np.r_[beliefs, np.ones(len(known))]
            model = model._refitted(unseen_seconds, weights, ours.sum(), theirs.sum())
        return model

    def compares(self, traffic: LinkTraffic, pairs: Pairs) -> Mask:
        ours, theirs = (has_views(e, self.embedder) for e in (traffic.departures, traffic.arrivals))
        return np.asarray(ours[pairs.departures] & theirs[pairs.arrivals])

    def prior(self, traffic: LinkTraffic, priors: PriorModel, pairs: Pairs) -> Floats:
        shares = {
            "arriving": np.full_like(priors.arriving, self.arriving),
            "departed": np.full_like(priors.departed, self.departed),
        }
        ours, theirs = priors.model_copy(update=shares).prior_log_odds(traffic, _seconds(traffic))
        return np.asarray(ours[pairs.departures] + theirs[pairs.arrivals])

    def view_log_ratios(self, traffic: LinkTraffic, pairs: Pairs) -> Floats:
        return self.scale.log_ratios((traffic.departures, traffic.arrivals), pairs)

    def time_log_ratios(self, traffic: LinkTraffic, pairs: Pairs) -> Floats:
        """Of the time out of sight, against any time in the window."""
        unseen_seconds = _unseen_seconds(traffic, pairs)
        misses = (unseen_seconds - self.unseen_seconds) / self.spread_seconds
        direct = (2 + misses**2) ** -1.5 / self.spread_seconds * _seconds(traffic)  # Student's t
        is_at_once = unseen_seconds < min(traffic.window[0], 0) - _HANDOVER_SECONDS
        # Cameras that share a view with no calibration show it by their usual time.
        is_at_once &= self.unseen_seconds > -_HANDOVER_SECONDS
        others = np.where(is_at_once, _AT_ONCE_RATIO, 1)
        return np.asarray(np.log(self.direct_share * direct + (1 - self.direct_share) * others))

    def _refitted(self, unseen_seconds: Floats, weights: Floats, left: int, came: int) -> Self:
        count = float(weights.sum())
        usual = _median(unseen_seconds, weights)
        spread = _median(np.abs(unseen_seconds - usual), weights)
        through = count + _USUAL_SHARE * _PRIOR_PEOPLE
        # One pair would only vouch for itself.
        direct_share = max(count - 1, 0) / (count + _PRIOR_PEOPLE)
        fitted = {
            "arriving": float(through / (left + _PRIOR_PEOPLE)),
            "departed": float(through / (came + _PRIOR_PEOPLE)),
            "direct_share": min(direct_share, _MAX_DIRECT_SHARE),
            "unseen_seconds": usual,
            "spread_seconds": max(spread, _MIN_SPREAD_SHARE * abs(usual), _MIN_SPREAD_SECONDS),
        }
        return self.model_copy(update=fitted)


def _commonest_embedder(traffic: LinkTraffic) -> str | None:
    ours, theirs = (
        Counter(each.model for each in end.appearances if each and each.views is not None)
        for end in (traffic.departures, traffic.arrivals)
    )
    return next((name for name, _ in (ours & theirs).most_common(1)), None)


def _unseen_seconds(traffic: LinkTraffic, pairs: Pairs) -> Floats:
    came = traffic.arrivals.first_times[pairs.arrivals]
    return np.asarray(came - traffic.departures.last_times[pairs.departures])


def _seconds(traffic: LinkTraffic) -> float:
    return max(traffic.window[1] - traffic.window[0], 1.0)


def _median(values: Floats, weights: Floats) -> float:
    return float(np.quantile(values, 0.5, weights=weights + 1e-12, method="inverted_cdf"))
