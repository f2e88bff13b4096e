"""Holds back visits that count only because a plate was read in them.

Most are a piece of another visit, which may end later; those are dropped.
"""

from rapidfuzz.distance import Levenshtein

from reid_app.records import Sighting

_HOLD_SECONDS = 8.0
_MAX_MISREAD_CHARACTERS = 2


class Glimpses:
    def __init__(self) -> None:
        self._held: list[Sighting] = []
        self._recent: list[tuple[str, float]] = []  # plates reported, and when they were last seen

    @property
    def is_empty(self) -> bool:
        return not (self._held or self._recent)

    def note(self, sighting: Sighting, *, is_glimpse: bool) -> None:
        if sighting.plate is None:
            return
        text = sighting.plate.text
        if not is_glimpse:
            self._held = [g for g in self._held if not (g.plate and _alike(g.plate.text, text))]
        elif not any(_alike(text, other) for other, _ in self._recent):
            self._held.append(sighting)
        self._recent.append((text, sighting.last_time))

    def release(self, now: float) -> list[Sighting]:
        """The glimpses that no fuller visit has claimed in time."""
        since = now - _HOLD_SECONDS
        due = [glimpse for glimpse in self._held if glimpse.last_time < since]
        self._held = [glimpse for glimpse in self._held if glimpse.last_time >= since]
        self._recent = [(text, time) for text, time in self._recent if time >= since]
        return due


def _alike(first: str, second: str) -> bool:
    return Levenshtein.distance(first, second) <= _MAX_MISREAD_CHARACTERS
