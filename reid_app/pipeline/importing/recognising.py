"""Tells which stored sighting, if any, each of a camera's rows already is."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from reid_app.pipeline.importing.refs import is_derived, qualified_ref
from reid_app.sources.logs.rows import LogRow
from reid_app.storage.logged import StoredPassage

# Under one ref, times this close are one passage: a spreadsheet may have dropped the fraction.
_SAME_PASSAGE_SECONDS = 1.0
# Two logs are of the same traffic if this share of what one stored has a row in the other.
_SAME_TRAFFIC_SHARE = 0.9
_TELLING_SECONDS = 3  # different traffic does not pass in exactly the same seconds this often


def recognise(
    rows: Sequence[LogRow], stored: Sequence[StoredPassage]
) -> dict[LogRow, StoredPassage]:
    """By the surest sign first. Each sighting is given to one row at most."""
    if not rows or not stored:
        return {}
    claims = _Claims(stored)
    # Where no plates were imported, a derived ref says only in which second a vehicle passed.
    has_plates = any(sighting.plate and "plate" not in sighting.corrected for sighting in stored)
    named = [row for row in rows if has_plates or row.plate or not is_derived(row.ref)]
    claims.by_ref(named, same_plate=True)
    claims.by_plate(named)
    # What is left may have had its plate corrected since, here or in the camera's software.
    claims.by_ref(named, same_plate=False)
    claims.by_time(rows, stored)
    claims.by_ref(rows, same_plate=False)
    return claims.found


class _Claims:
    def __init__(self, stored: Iterable[StoredPassage]) -> None:
        self.found: dict[LogRow, StoredPassage] = {}
        self._free = {sighting.ref: sighting for sighting in stored}

    def by_ref(self, rows: Iterable[LogRow], *, same_plate: bool) -> None:
        for row in self._left(rows):
            sighting = self._free.get(qualified_ref(row)) or self._free.get(row.ref)
            if sighting is None or abs(sighting.time - row.time) >= _SAME_PASSAGE_SECONDS:
                continue
            if not same_plate or sighting.plate in (row.plate, row.marker or row.plate):
                self._take(row, sighting)

    def by_plate(self, rows: Iterable[LogRow]) -> None:
        """The same plate in the same second, under whatever ref."""
        left, free = self._left(rows), defaultdict(list)
        for sighting in self._free.values():
            free[_second(sighting), sighting.plate].append(sighting)
        # Two unread plates in one second are two vehicles, unless the export has counted afresh.
        is_renumbered = any(
            row.ref in self._free or (row.plate and (_second(row), row.plate) in free)
            for row in left
        )
        for row in left:
            alike = free.get((_second(row), row.marker)) if row.marker else None
            if not alike and is_renumbered:
                alike = free.get((_second(row), row.plate))
            if alike:
                self._take(row, alike.pop(0))

    def by_time(self, rows: Sequence[LogRow], stored: Iterable[StoredPassage]) -> None:
        """The same second alone, if the log as a whole is the stored traffic read another way.

        Another lane's log also shares some seconds with it, but not nearly all.
        """
        seconds = Counter(map(_second, rows))
        start, end = min(seconds), max(seconds)
        during = [one for one in stored if one.is_from_log and start <= _second(one) <= end]
        free = defaultdict(list)
        for sighting in during:
            if sighting.ref in self._free:
                free[_second(sighting)].append(sighting)
        unclaimed = sum(map(len, free.values()))
        are_same_times = _are_same_times(seconds, Counter(map(_second, during)))
        pairs = []
        for row in self._left(rows):
            others = free.get(_second(row), [])
            fitting = (one for one in others if are_same_times or _could_be(row, one))
            if partner := next(fitting, None):
                others.remove(partner)
                pairs.append((row, partner))
        if len(during) - unclaimed + len(pairs) >= _SAME_TRAFFIC_SHARE * len(during):
            for row, sighting in pairs:
                self._take(row, sighting)

    def _left(self, rows: Iterable[LogRow]) -> list[LogRow]:
        return [row for row in rows if row not in self.found] if self._free else []

    def _take(self, row: LogRow, sighting: StoredPassage) -> None:
        self.found[row] = self._free.pop(sighting.ref)


def _could_be(row: LogRow, sighting: StoredPassage) -> bool:
    """Whether neither their plates nor the camera's own refs tell them apart."""
    plates_differ = row.plate and sighting.plate and "plate" not in sighting.corrected
    return not plates_differ and (is_derived(row.ref) or is_derived(sighting.ref))


def _are_same_times(ours: Counter[int], stored: Counter[int]) -> bool:
    telling = sum(second % 60 != 0 for second in stored)  # a log may have only minutes
    if telling < _TELLING_SECONDS:
        return False
    start, end = min(stored), max(stored)
    return stored == {second: count for second, count in ours.items() if start <= second <= end}


def _second(passage: LogRow | StoredPassage) -> int:
    return int(round(passage.time, 3))
