"""Keeps each identity in one place at a time.

Matches of all links are joined strongest first into sets, so their order along the road does not
matter: the fault with U-turns that section 3.5.3 of Li et al., "Multi-Camera Vehicle Tracking
System for AI City Challenge 2022", mends by repeated search cannot arise.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from math import inf
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import csgraph_from_dense, shortest_path

from reid_app.config.links import Link
from reid_app.matching.columns import IdPair, Match, SightingColumns
from reid_app.matching.reads import SURE, plates_differ, sureness

_SLACK = 0.999  # times are rounded, and a trip of exactly the least time is possible


class Stay(NamedTuple):
    camera: str
    time: float
    first_time: float
    last_time: float
    plate: str | None  # only a sure one, and never a truck's, which may be its trailer's


class RoadMap:
    """The least time from each camera to each other, by any chain of links."""

    def __init__(self, links: Sequence[Link]) -> None:
        names = sorted({name for link in links for name in (link.from_camera, link.to_camera)})
        self._numbers = {name: number for number, name in enumerate(names)}
        direct = np.full((len(names), len(names)), inf)
        for link in links:
            ends = self._numbers[link.from_camera], self._numbers[link.to_camera]
            direct[ends] = min(direct[ends], max(link.min_seconds, 0))
            if link.min_seconds < 0:  # on one pole, either camera may be first
                direct[ends[::-1]] = 0
        self._least = shortest_path(csgraph_from_dense(direct, null_value=inf)) if names else direct

    def least_seconds(self, first: str, second: str) -> float:
        return float(self._least[self._numbers[first], self._numbers[second]])

    def allows(self, one: Stay, other: Stay, *, branches: bool) -> bool:
        """Whether one object can make both stays. `branches`: both claim one sighting's trip."""
        early, late = (one, other) if one.time <= other.time else (other, one)
        at_once = late.first_time <= early.last_time
        if early.camera == late.camera:
            return not at_once and not branches
        least = self.least_seconds(early.camera, late.camera)
        if least == inf:  # a road that the site file does not describe
            return not at_once and not branches
        return late.time - early.time >= least * _SLACK


def keep_possible(
    matches: Sequence[Match],
    confirmed: Iterable[IdPair],
    sightings: Mapping[str, SightingColumns],
    road_map: RoadMap,
) -> list[Match]:
    """The matches; any that would give an identity two places or two plates goes to review."""
    result = list(matches)
    # Times from a wrong clock can show no conflict.
    accepted = [p for p, m in enumerate(matches) if m.status == "accepted" and m.flag != "clock"]
    fixed = list(confirmed)
    pairs = [*fixed, *((matches[place].from_id, matches[place].to_id) for place in accepted)]
    uses = Counter(end for pair in pairs for end in pair)
    chained = {end for pair in pairs if uses[pair[0]] + uses[pair[1]] > 2 for end in pair}
    sets = IdentitySets(sightings, chained, road_map)
    for pair in fixed:
        sets.join(*pair, "manual")
    accepted.sort(key=lambda place: (matches[place].method != "plate", -matches[place].probability))
    for place in accepted:
        match = matches[place]
        if not sets.join(match.from_id, match.to_id, match.method):
            result[place] = replace(match, status="review", flag="conflict")
    return result


class IdentitySets:
    """Some sightings, joined one match at a time."""

    def __init__(
        self, sightings: Mapping[str, SightingColumns], ids: set[int], road_map: RoadMap
    ) -> None:
        self._stays = stays = _stays(sightings, ids)
        self._map = road_map
        self._members = {sighting: [sighting] for sighting in stays}
        self._after: dict[int, list[int]] = {sighting: [] for sighting in stays}
        self._before: dict[int, list[int]] = {sighting: [] for sighting in stays}

    def join(self, from_id: int, to_id: int, method: str) -> bool:
        """Join two sightings unless that makes a conflict; say whether it was done."""
        if from_id not in self._stays or to_id not in self._stays:
            return True
        ours, theirs = self._members[from_id], self._members[to_id]
        if ours is not theirs:
            if method != "manual" and not self._fits(from_id, to_id):
                return False
            if method == "appearance" and self._plates_differ(ours, theirs):
                return False
            ours += theirs
            self._members.update(dict.fromkeys(theirs, ours))
        self._after[from_id].append(to_id)
        self._before[to_id].append(from_id)
        return True

    def _plates_differ(self, *sets: list[int]) -> bool:
        """Whether an unread sighting would bridge two vehicles."""
        plates = ([p for member in each if (p := self._stays[member].plate)] for each in sets)
        return min((plates_differ(one, other) for one, other in product(*plates)), default=False)

    def _fits(self, from_id: int, to_id: int) -> bool:
        branches = {(other, to_id) for other in self._after[from_id]}
        branches |= {(from_id, other) for other in self._before[to_id]}
        return all(
            self._map.allows(self._stays[a], self._stays[b], branches=(a, b) in branches)
            for a, b in product(self._members[from_id], self._members[to_id])
            if (a, b) != (from_id, to_id)
        )


def _stays(sightings: Mapping[str, SightingColumns], wanted: set[int]) -> dict[int, Stay]:
    stays = {}
    for camera, seen in sightings.items():
        seen = seen[np.isin(seen.ids, list(wanted))]
        seen.plates[seen.are("truck")] = None  # in this copy alone
        columns = (seen.ids, seen.times, seen.first_times, seen.last_times, seen.plates)
        for sighting, time, first, last, plate in zip(*(c.tolist() for c in columns), strict=True):
            text = plate.text if sureness(plate) >= SURE else None
            stays[sighting] = Stay(camera, time, first, last, text)
    return stays
