"""Prior odds: how much traffic gets through, and what it is called at each end."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field

from reid_app.matching.attributes import (
    BODY,
    CLASS,
    COLOUR,
    body_log_ratios,
    class_log_ratios,
    colour_log_ratios,
)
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


class PriorModel(Learned):
    arriving: Array  # the share of departures that arrive, by heading
    departed: Array  # the share of arrivals that came from the first camera, by heading
    # The tables of `attributes`. Release 1.0 stored only the first.
    class_table: Annotated[Array, Field(alias="class_weights")]
    body_table: Array = BODY.usual_table()
    colour_table: Array = COLOUR.usual_table()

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
            class_table=CLASS.fit(departures.classes, arrivals.classes, known),
            body_table=BODY.fit(departures.bodies, arrivals.bodies, known),
            colour_table=COLOUR.fit(departures.colours, arrivals.colours, known),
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

    def attribute_log_ratios(self, traffic: LinkTraffic, pairs: Pairs) -> dict[str, Floats]:
        """By cue; NaN where a pair lacks it."""
        return {
            "class": class_log_ratios(self.class_table, traffic, pairs),
            "body": body_log_ratios(self.body_table, self.class_table, traffic, pairs),
            "colour": colour_log_ratios(self.colour_table, traffic, pairs),
        }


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
