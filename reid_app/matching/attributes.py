"""Evidence from what a vehicle is called: its class, its body style and the name of its colour.

Each has a table of log ratios by the two cameras' labels. A table starts from the usual mix-ups
and follows the link's known pairs. Its last row and column, for "not known", are zero.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from reid_app.matching.columns import Pairs
from reid_app.matching.gate import LinkTraffic
from reid_app.records import BODIES, CLASSES, COLOURS, Floats, Ints, Mask

_PRIOR_PAIRS = 6  # for each label, the usual mix-ups count as this many known pairs
_CLEAR_MIX_UP = 0.01  # two labels that are confused less often than this are two vehicles


@dataclass(frozen=True)
class Attribute:
    labels: Sequence[str]
    # How often one vehicle gets two labels of a group, against getting the same label twice:
    mix_ups: Mapping[str, float]
    rare_mix_up: float  # the same for any other two

    @cached_property
    def rates(self) -> Floats:
        rates = np.full((len(self.labels),) * 2, self.rare_mix_up)
        for group, rate in self.mix_ups.items():
            for one, other in combinations(map(self.labels.index, group.split()), 2):
                rates[one, other] = rates[other, one] = max(rate, rates[one, other])
        np.fill_diagonal(rates, 1)
        return rates

    def fit(self, first: Ints, second: Ints, known: Pairs) -> Floats:
        """The table, from the labels of all departures and arrivals."""
        count = len(self.labels)
        seen = np.bincount(second % (count + 1), None, count + 1)[:count] + 0.5
        # Either camera may be the one that errs. So where buses are few, a bus is often a van.
        errors = (self.rates + np.eye(count)) / 2
        errors /= errors.sum(axis=1, keepdims=True)
        prior = errors.T * seen @ errors
        counts = np.zeros((count + 1, count + 1))
        np.add.at(counts, (first[known.departures], second[known.arrivals]), 1)
        counts = counts[:count, :count] + _PRIOR_PAIRS * prior / prior.sum(axis=1, keepdims=True)
        same = counts / counts.sum(axis=1, keepdims=True)
        return np.pad(np.log(same / (seen / seen.sum())), (0, 1))

    def usual_table(self) -> Floats:
        """The table before any traffic has been seen."""
        none = Pairs.joined([])
        return self.fit(none.departures, none.arrivals, none)

    def clearly_differ(self, first: Ints, second: Ints) -> Mask:
        """A motorcycle and a car, but never a van that one camera called a truck."""
        return np.asarray(np.pad(self.rates < _CLEAR_MIX_UP, (0, 1))[first, second])


CLASS = Attribute(
    CLASSES,
    {
        "car truck": 0.12,
        "bus truck": 0.12,
        "bus car": 0.03,
        "bicycle motorcycle": 0.15,
        "car motorcycle": 0.005,
    },
    rare_mix_up=0.001,
)
# From the front a hatchback is hard to tell from a sedan, and makers call any small car a sedan.
BODY = Attribute(
    BODIES,
    {
        "hatch sedan": 0.5,
        "hatch sedan suv": 0.25,
        "suv pickup van": 0.2,
        "pickup van truck": 0.1,
        "van truck bus": 0.1,
        "hatch sedan pickup van": 0.05,
    },
    rare_mix_up=0.003,
)
# Exposure moves a colour to the next lighter or darker name, and a cast to the next hue.
COLOUR = Attribute(
    COLOURS,
    {
        "silver grey": 0.5,
        "white silver": 0.25,
        "grey black": 0.25,
        "black grey blue": 0.12,
        "red orange brown": 0.12,
        "orange yellow brown": 0.12,
        "blue purple": 0.12,
        "red purple": 0.12,
        "silver grey brown": 0.08,
        "silver blue": 0.05,
        "white grey": 0.05,
        "black grey blue green": 0.05,
        "black brown purple": 0.05,
        "white yellow": 0.02,
        "silver black": 0.02,
    },
    rare_mix_up=0.004,
)
_CLASS_OF_BODY = np.array([CLASSES.index(body if body in CLASSES else "car") for body in BODIES])


def class_log_ratios(table: Floats, traffic: LinkTraffic, pairs: Pairs) -> Floats:
    """Averaged over each sighting's class probabilities; NaN where a class is not known."""
    ours = traffic.departures.class_probabilities[pairs.departures]
    theirs = traffic.arrivals.class_probabilities[pairs.arrivals]
    ratios = ((ours @ np.exp(table[:-1, :-1])) * theirs).sum(axis=1)
    return np.log(np.where(ratios > 0, ratios, np.nan))


def body_log_ratios(
    table: Floats, class_table: Floats, traffic: LinkTraffic, pairs: Pairs
) -> Floats:
    """What two bodies say beyond the classes that they imply."""
    ours = traffic.departures.bodies[pairs.departures]
    theirs = traffic.arrivals.bodies[pairs.arrivals]
    implied = class_table[_CLASS_OF_BODY[ours], _CLASS_OF_BODY[theirs]]
    return np.where((ours >= 0) & (theirs >= 0), table[ours, theirs] - implied, np.nan)


def colour_log_ratios(table: Floats, traffic: LinkTraffic, pairs: Pairs) -> Floats:
    ours = traffic.departures.colours[pairs.departures]
    theirs = traffic.arrivals.colours[pairs.arrivals]
    return np.where((ours >= 0) & (theirs >= 0), table[ours, theirs], np.nan)
