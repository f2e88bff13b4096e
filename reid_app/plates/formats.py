"""What plates look like in each region, as a prior over texts."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from reid_app.config.plates import MAX_CHARACTERS, Region, parse_pattern
from reid_app.plates.characters import SYMBOLS
from reid_app.records import Floats


def _runs(*groups: tuple[str, Iterable[int]]) -> list[str]:
    """Every pattern made of these wildcards, each repeated one of the given numbers of times."""
    choices = [[wildcard * count for count in counts] for wildcard, counts in groups]
    return ["".join(parts) for parts in product(*choices)]


_BRAZIL = ["@@@####", "@@@#@##"]
_ARGENTINA = ["@@@###", "@@###@@"]
_UK = ["@@##@@@"]
_PATTERNS: dict[Region, Sequence[str]] = {
    "br": _BRAZIL,
    "ar": _ARGENTINA,
    "uk": _UK,
    "eu": _runs(("@", (2, 3, 4)), ("#", (2, 3, 4)), ("@", (0, 2))),
    "us": ["@@@####", "@@@###", "###@@@", "#@@@###"],
    "any": _BRAZIL + _ARGENTINA + _UK,
}
_FORMAT_ODDS = 300.0


@dataclass(frozen=True, slots=True, eq=False)
class Formats:
    """The formats of one length."""

    allowed: Floats  # (formats, length, SYMBOLS): 1 where the symbol may stand
    odds: Floats  # (formats,)


@cache
def formats_by_length(region: Region, patterns: tuple[str, ...]) -> dict[int, Formats]:
    odds = {"?" * length: 1.0 for length in range(4, MAX_CHARACTERS - 1)}
    odds |= dict.fromkeys((*_PATTERNS[region], *patterns), _FORMAT_ODDS)
    grouped = defaultdict(list)
    for pattern, value in odds.items():
        places = parse_pattern(pattern)
        grouped[len(places)].append(([[s in place for s in SYMBOLS] for place in places], value))
    return {
        length: Formats(*(np.array(column, float) for column in zip(*rows, strict=True)))
        for length, rows in grouped.items()
    }
