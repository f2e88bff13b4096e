"""The sightings of a link that are still free to be matched."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from reid_app.matching.columns import Decisions, Pairs
from reid_app.matching.gate import LinkTraffic
from reid_app.records import Mask


@dataclass(frozen=True, eq=False)
class Candidates:
    traffic: LinkTraffic
    free_departures: Mask
    free_arrivals: Mask
    confirmed: Pairs
    rejected: Pairs

    @classmethod
    def of(cls, traffic: LinkTraffic, decisions: Decisions) -> Self:
        """All but the sightings with a confirmed partner, even one far outside the window."""
        ids = np.array(decisions.confirmed, dtype=np.int64).reshape(-1, 2)
        return cls(
            traffic,
            ~np.isin(traffic.departures.ids, ids[:, 0]),
            ~np.isin(traffic.arrivals.ids, ids[:, 1]),
            traffic.find(decisions.confirmed),
            traffic.find(decisions.rejected),
        )

    def without(self, *taken: Pairs) -> Self:
        pairs = Pairs.joined(taken)
        departures, arrivals = self.free_departures.copy(), self.free_arrivals.copy()
        departures[pairs.departures] = arrivals[pairs.arrivals] = False
        return replace(self, free_departures=departures, free_arrivals=arrivals)

    def only(self, departures: Mask) -> Self:
        return replace(self, free_departures=self.free_departures & departures)

    def allow(self, pairs: Pairs) -> Mask:
        free = self.free_departures[pairs.departures] & self.free_arrivals[pairs.arrivals]
        return np.asarray(free & ~np.isin(pairs.keys, self.rejected.keys))
