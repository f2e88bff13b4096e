"""Finds which column of a log holds what."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

from reid_app.errors import InputError
from reid_app.sources.logs.headers import FIELDS, LOOSE, ranks
from reid_app.sources.vocabulary import fold

# For a field, whether a cell holds a value that is known to be one of that field's.
Recognisers: TypeAlias = Mapping[str, Callable[[str], bool]]
_CHOSEN = -1  # the rank of a header that the user named
_DISPENSABLE = ("colour", "body")  # doubt about these does not stop an import


class Columns:
    """Matches headers to fields: by the user's choice, else by their names and values."""

    def __init__(self, chosen: Mapping[str, str]) -> None:
        if unknown := sorted(chosen.keys() - set(FIELDS)):
            raise InputError(f"--column: no field named {unknown[0]!r} ({', '.join(FIELDS)})")
        self._chosen = {field: header for field, header in chosen.items() if header}
        self._left_to_us = set(FIELDS) - chosen.keys()

    def fields(self, row: Sequence[str]) -> set[str]:
        """Those that the row would name, were it the header."""
        return set(self._candidates(row))

    def score(self, row: Sequence[str]) -> int:
        """How like a header the row is. A title may name a site and a date, but hardly these."""
        fields = self.fields(row)
        return len(fields) + len(fields & {"time", "plate"})

    def locate(
        self, header: Sequence[str], sample: Sequence[Sequence[str]], recognisers: Recognisers
    ) -> dict[str, int]:
        """The position of each field that the header has. Raises ValueError if in doubt."""
        found = self._candidates(header)
        for field, name in self._chosen.items():
            if field not in found:
                raise ValueError(f"there is no column named {name!r}, only {listed(header)}")
        positions = {}
        for field, ranked in found.items():
            if field in recognisers and field not in self._chosen:
                ranked = _by_values(ranked, sample, recognisers[field])
            best = [at for at, rank in ranked.items() if rank == min(ranked.values())]
            if len(best) == 1:
                positions[field] = best[0]
            elif best and _must_be_settled(field, ranked[best[0]], found):
                names = listed([header[position] for position in best])
                raise ValueError(
                    f"several columns could be the {field}: {names}; "
                    f"rename one, or choose with --column {field}=HEADER"
                )
        if "time" not in positions and "date" in positions:
            positions["time"] = positions.pop("date")
        if "time" not in positions:
            raise ValueError(f"no time column in {listed(header)}; use --column time=HEADER")
        return positions

    def _candidates(self, row: Sequence[str]) -> dict[str, dict[int, int]]:
        """For each field, the rank of each position that may hold it."""
        found: defaultdict[str, dict[int, int]] = defaultdict(dict)
        for field, name in self._chosen.items():
            places = _places(row, name) or _places(list(map(fold, row)), fold(name) or name)
            for position in places:
                found[field][position] = _CHOSEN
        taken = {position for places in found.values() for position in places}
        for position, cell in enumerate(row):
            for field, rank in ranks(cell).items():
                if field in self._left_to_us and position not in taken:
                    found[field][position] = rank
        return dict(found)


def listed(header: Sequence[str]) -> str:
    return ", ".join(repr(name[:40]) for name in header if name)


def _places(cells: Sequence[str], name: str) -> list[int]:
    return [position for position, cell in enumerate(cells) if cell == name]


def _by_values(
    ranked: dict[int, int], sample: Sequence[Sequence[str]], is_known: Callable[[str], bool]
) -> dict[int, int]:
    """The columns that hold known values; failing that, those with a usual name."""
    known = {
        position: rank
        for position, rank in ranked.items()
        if any(is_known(row[position]) for row in sample if position < len(row))
    }
    return known or {position: rank for position, rank in ranked.items() if rank != LOOSE}


def _must_be_settled(field: str, rank: int, found: Mapping[str, object]) -> bool:
    if rank == LOOSE:
        return field == "plate" or (field == "time" and "date" not in found)
    return field not in _DISPENSABLE or rank == _CHOSEN
