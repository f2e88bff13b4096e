"""Uses plates to keep a vehicle whose track broke from being counted twice."""

from rapidfuzz.distance import Levenshtein

from reid_app.records import Sighting

_HOLD_SECONDS = 8.0
_MAX_BREAK_SECONDS = 2.0  # no vehicle leaves and comes back this soon
_MAX_PLATE_ONLY_MISREADS = 2


class DuplicateFilter:
    """A plate-only track is one that would be noise, had a plate not been read in it.

    Most are a fragment of another track, which may end later, so they are held back for a while.
    """

    def __init__(self) -> None:
        self._held: list[Sighting] = []
        self._recent: list[Sighting] = []

    @property
    def is_empty(self) -> bool:
        return not (self._held or self._recent)

    def offer(self, sighting: Sighting, *, is_plate_only: bool) -> list[Sighting]:
        """The sighting, if it is to be reported now."""
        if sighting.plate is None:
            return [sighting]
        if is_plate_only:
            if not any(_alike(sighting, other) for other in self._recent + self._held):
                self._held.append(sighting)
            return []
        self._held = [one for one in self._held if not _alike(one, sighting)]
        is_repeat = any(_continues(earlier, sighting) for earlier in self._recent)
        self._recent.append(sighting)
        return [] if is_repeat else [sighting]

    def release(self, now: float) -> list[Sighting]:
        """The plate-only sightings that no fuller track has claimed in time."""
        since = now - _HOLD_SECONDS
        due = [one for one in self._held if one.last_time < since]
        self._held = [one for one in self._held if one.last_time >= since]
        self._recent = [one for one in self._recent if one.last_time >= since]
        return due


def _alike(first: Sighting, second: Sighting) -> bool:
    return _misreads(first, second) <= _MAX_PLATE_ONLY_MISREADS


def _continues(earlier: Sighting, later: Sighting) -> bool:
    """The very same text is asked for: a fleet's plates may differ by one character."""
    follows = 0 < later.first_time - earlier.last_time <= _MAX_BREAK_SECONDS
    return follows and not (earlier.parked or later.parked) and _misreads(earlier, later) == 0


def _misreads(first: Sighting, second: Sighting) -> int:
    assert first.plate and second.plate
    return Levenshtein.distance(first.plate.text, second.plate.text)
