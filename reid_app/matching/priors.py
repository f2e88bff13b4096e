"""Prior odds: how much traffic gets through, and what class it keeps."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field

from reid_app.matching.columns import Pairs, SightingColumns
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.learned import Array, Learned
from reid_app.matching.reads import SURE, Reads
from reid_app.records import CLASSES, Floats, Ints, Mask

_DEFAULT_SHARE = 0.8  # of a link's traffic that both cameras see
_MAX_SHARE = 0.95  # a camera always misses a few
_PRIOR_SIGHTINGS = 6  # the defaults count as this many
_SECTORS = 8  # of heading; one more holds sightings with none
_RATE_NEIGHBOURS = 30
# How often a detector gives one object these two classes. Any other two are far rarer.
_CLASS_MIX_UPS = {
    ("car", "truck"): 0.12,
    ("bus", "truck"): 0.12,
    ("bus", "car"): 0.03,
    ("bicycle", "motorcycle"): 0.15,
    ("car", "motorcycle"): 0.005,
}
_RARE_MIX_UP, _CLEAR_MIX_UP = 0.001, 0.01


class PriorModel(Learned):
    arriving: Array  # the share of departures that arrive, by heading
    departed: Array  # the share of arrivals that came from the first camera, by heading
    # Log ratios by the two classes. The last row and column are "not known".
    class_table: Annotated[Array, Field(alias="class_weights")]

    @classmethod
    def learn(cls, traffic: LinkTraffic, known: Pairs, *, plates_teach: bool = True) -> Self:
        departures, arrivals, (first, second) = traffic.departures, traffic.arrivals, traffic.reads
        middle = (
            float(np.median(traffic.travel_seconds(known)))
            if len(known)
            else np.mean(traffic.window)
        )
        # Near the ends of a recording, a partner may have passed while the camera was off.
        early = _covered(departures.times + middle, arrivals) & plates_teach
        late = _covered(arrivals.times - middle, departures) & plates_teach
        return cls(
            arriving=_shares(departures, early, known.departures, first, arrivals, second),
            departed=_shares(arrivals, late, known.arrivals, second, departures, first),
            class_table=_fit_classes(traffic, known),
        )

    def prior_log_odds(self, traffic: LinkTraffic, window_seconds: float) -> tuple[Floats, Floats]:
        """By departure and by arrival: their sum is a pair's odds against both being alone."""
        arriving = self.arriving[_sectors(traffic.departures)]
        strangers = (1 - self.departed[_sectors(traffic.arrivals)]) * _in_window(
            traffic.arrivals.times, window_seconds
        )
        return np.log(arriving / (1 - arriving)), -np.log(strangers)

    def arriving_share(self, traffic: LinkTraffic) -> float:
        return float(self.arriving[_sectors(traffic.departures)].mean())

    def class_log_ratios(self, traffic: LinkTraffic, pairs: Pairs) -> Floats:
        first, second = traffic.departures.classes, traffic.arrivals.classes
        return self.class_table[first[pairs.departures], second[pairs.arrivals]]


def clearly_other_class(traffic: LinkTraffic, pairs: Pairs) -> Mask:
    """A motorcycle and a car, but never a van that one camera called a truck."""
    first, second = (
        traffic.departures.classes[pairs.departures],
        traffic.arrivals.classes[pairs.arrivals],
    )
    return np.asarray(np.pad(_mix_ups() < _CLEAR_MIX_UP, (0, 1))[first, second])


def _covered(times: Floats, other: SightingColumns) -> Mask:
    if not len(other):
        return np.zeros(len(times), dtype=bool)
    return np.asarray((times >= other.first_times[0]) & (times <= other.last_times[-1]))


def _shares(
    ours: SightingColumns,
    usable: Mask,
    matched: Ints,
    reads: Reads,
    theirs: SightingColumns,
    other: Reads,
) -> Floats:
    """By heading, the share of well-read plates that the other camera saw, read or not."""
    asked = usable & (reads.sureness >= SURE)
    found = asked & np.isin(np.arange(len(ours)), matched)
    # Each plate could be found only as often as the other camera reads its class.
    slots = len(CLASSES) + 1
    read = np.bincount(theirs.classes % slots, other.present, slots)
    seen = np.bincount(theirs.classes % slots, None, slots)
    read_rates = (read + read.sum() / max(len(theirs), 1)) / (seen + 1)
    chances = asked * read_rates[ours.classes]
    overall = (found.sum() + _DEFAULT_SHARE * _PRIOR_SIGHTINGS) / (chances.sum() + _PRIOR_SIGHTINGS)
    sectors = _sectors(ours)
    hits, tries = (np.bincount(sectors, each, _SECTORS + 1) for each in (found, chances))
    shares = (hits + min(overall, 1) * _PRIOR_SIGHTINGS) / (tries + _PRIOR_SIGHTINGS)
    doubt = _PRIOR_SIGHTINGS / (chances.sum() + _PRIOR_SIGHTINGS)
    ceiling = doubt * _DEFAULT_SHARE + (1 - doubt) * _MAX_SHARE
    return np.asarray(np.minimum(shares, ceiling))


def _sectors(sightings: SightingColumns) -> Ints:
    sectors = np.round(sightings.headings_deg * _SECTORS / 360) % _SECTORS
    return np.nan_to_num(sectors, nan=_SECTORS).astype(np.int64)


def _in_window(times: Floats, window_seconds: float) -> Floats:
    """How many arrivals a window holds at the rate around each one."""
    rows = np.arange(len(times))
    first = np.maximum(rows - _RATE_NEIGHBOURS, 0)
    last = np.minimum(rows + _RATE_NEIGHBOURS, len(times) - 1)
    span = np.maximum(times[last] - times[first], window_seconds)
    # However empty the road, being the only one in the window is not proof.
    return np.asarray(np.maximum((last - first + 1) / span * window_seconds, 1))


def _mix_ups() -> Floats:
    rates = np.full((len(CLASSES), len(CLASSES)), _RARE_MIX_UP)
    for (one, other), rate in _CLASS_MIX_UPS.items():
        rates[CLASSES.index(one), CLASSES.index(other)] = rate
    np.fill_diagonal(rates, 1)
    return np.asarray(np.maximum(rates, rates.T))


def _fit_classes(traffic: LinkTraffic, known: Pairs) -> Floats:
    count = len(CLASSES)
    seen = np.bincount(traffic.arrivals.classes % (count + 1), None, count + 1)[:count] + 0.5
    # Either camera may be the one that errs. So where buses are few, a bus is often a van.
    errors = (_mix_ups() + np.eye(count)) / 2
    errors /= errors.sum(axis=1, keepdims=True)
    prior = errors.T * seen @ errors
    counts = np.zeros((count + 1, count + 1))
    ends = traffic.departures.classes[known.departures], traffic.arrivals.classes[known.arrivals]
    np.add.at(counts, ends, 1)
    counts = counts[:count, :count] + _PRIOR_SIGHTINGS * prior / prior.sum(axis=1, keepdims=True)
    same = counts / counts.sum(axis=1, keepdims=True)
    return np.pad(np.log(same / (seen / seen.sum())), (0, 1))
