"""The gate: which sightings may belong to a link, and which pairs fit its window.

Selection by zone, direction and travel time follows section 3.5.2 of Li et al., "Multi-Camera
Vehicle Tracking System for AI City Challenge 2022". Zones here are the user's, not fixed ones.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import get_args

import numpy as np

from reid_app.config.links import Direction, Link
from reid_app.matching.columns import IdPair, Objects, Pairs, SightingColumns, spread
from reid_app.matching.reads import Reads
from reid_app.records import Floats, Ints, Mask

_BLOCK_PAIRS = 50_000  # scored at once: bounds memory whatever the traffic
_CLOCK_STEP_SECONDS = 1e-3  # times are stored to this


@dataclass(frozen=True, eq=False)
class LinkTraffic:
    """A link and the traffic at its two ends."""

    link: Link
    departures: SightingColumns
    arrivals: SightingColumns
    two_way: bool = False  # whether another link runs back

    @cached_property
    def reads(self) -> tuple[Reads, Reads]:
        return Reads(self.departures.plates), Reads(self.arrivals.plates)

    @property
    def window(self) -> tuple[float, float]:
        earliest = self.link.min_seconds - _CLOCK_STEP_SECONDS / 2
        if self.link.from_camera == self.link.to_camera:  # a U-turn is not a sighting with itself
            earliest = max(earliest, _CLOCK_STEP_SECONDS / 2)
        return earliest, self.link.max_seconds + _CLOCK_STEP_SECONDS / 2

    def travel_seconds(self, pairs: Pairs) -> Floats:
        return self.arrivals.times[pairs.arrivals] - self.departures.times[pairs.departures]

    def pairs_in_window(self, departures: Ints, arrivals: Ints) -> Iterator[Pairs]:
        """The pairs among these rows that fit the window, a block at a time."""
        left, arrived = self.departures.times[departures], self.arrivals.times[arrivals]
        starts, stops = (np.searchsorted(arrived, left + limit) for limit in self.window)
        blocks = np.cumsum(np.maximum(stops - starts, 0)) // _BLOCK_PAIRS
        for rows in np.split(np.arange(len(left)), np.flatnonzero(np.diff(blocks)) + 1):
            owners, positions = spread(starts[rows], stops[rows])
            yield Pairs(departures[rows[owners]], arrivals[positions])

    def in_window(self, pairs: Pairs) -> Mask:
        travel, (earliest, latest) = self.travel_seconds(pairs), self.window
        return (travel >= earliest) & (travel <= latest)

    def find(self, id_pairs: Sequence[IdPair]) -> Pairs:
        """The rows of those pairs of ids that are on this link."""
        ids = np.array(id_pairs, dtype=np.int64).reshape(-1, 2)
        pairs = Pairs(_rows(self.departures.ids, ids[:, 0]), _rows(self.arrivals.ids, ids[:, 1]))
        return pairs[(pairs.departures >= 0) & (pairs.arrivals >= 0)]


def gate(
    link: Link, first: SightingColumns, second: SightingColumns, *, two_way: bool = False
) -> LinkTraffic:
    """The traffic of two cameras that goes this link's way. What is not known passes."""
    leaving = _in(first.exit_zones, link.exit_zone) & _towards(first, link.from_direction)
    entering = _in(second.entry_zones, link.entry_zone) & _towards(second, link.to_direction)
    return LinkTraffic(link, first[leaving], second[entering], two_way)


def _in(zones: Objects, wanted: Sequence[str]) -> Mask:
    return np.array([not wanted or zone is None or zone in wanted for zone in zones], dtype=bool)


def _towards(sightings: SightingColumns, direction: Direction | None) -> Mask:
    if direction is None:
        return np.ones(len(sightings), dtype=bool)
    wanted_deg = 90 * get_args(Direction).index(direction)
    return ~(np.cos(np.radians(sightings.headings_deg - wanted_deg)) <= 0)


def _rows(ids: Ints, wanted: Ints) -> Ints:
    if not len(ids):
        return np.full(len(wanted), -1)
    order = np.argsort(ids)
    rows = order[np.searchsorted(ids, wanted, sorter=order) % len(ids)]
    return np.where(ids[rows] == wanted, rows, -1)
