"""What plates look like in each region, as a prior over texts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from reid_app.config.plates import MAX_CHARACTERS, MIN_CHARACTERS, Region, parse_pattern
from reid_app.plates.characters import SYMBOLS, TWINS, UNREAD
from reid_app.records import Floats


def _runs(*groups: tuple[str, Iterable[int]]) -> list[str]:
    """Every pattern made of these wildcards, each repeated one of the given numbers of times."""
    choices = [[wildcard * count for count in counts] for wildcard, counts in groups]
    return ["".join(parts) for parts in product(*choices)]


# A Mercosul plate's fifth character stands for an old plate's digit, A for 0 to J for 9. The other
# letters are allowed, but they are given lower odds, as O would tie with an old plate's 0.
_BRAZIL = ["@@@-####", "@@@#[A-J]##"]
_RARER_BRAZIL = "@@@#@##"
_ARGENTINA = ["@@@ ###", "@@ ### @@", "### @@@", "@### @@@"]  # cars, then motorcycles
_BRITAIN = ["@@## @@@"]
_OLDER_BRITAIN = (
    _runs(("@", [1]), ("#", [1, 2, 3]), ("@", [3]))
    + _runs(
        ("@", [3]),
        ("#", [2, 3]),
        ("@", [1]),
    )
    + ["@@@ ####"]
)
_EUROPE = [
    *_runs(("@", [2, 3, 4, 5]), ("#", [3, 4])),  # Germany, Belgium, the north and the Baltic
    *_runs(("@", [1, 2]), ("#", [3, 4]), ("@", [2])),  # France, Italy, Austria, the south-east
    *_runs(("@", [2, 3]), ("#", [5])),  # Poland, Denmark, Norway, Switzerland
    *("@@@ ##", "@@@@ ##", "@@ ######", "@ ### @@@", "@@ ## @@@", "@@@ ##@"),
    *("#### @@@", "#@# ####", "#@@ ####", "#-@@@-###", "### @@@"),  # Spain, Czechia, Belgium
    *("##-@@-##", "@@-##-@@", "##-@@-@@", "##-@@@-#", "#-@@@-##", "@@-###-@"),  # NL, Portugal
]
_UNITED_STATES = [
    *("@@@ ####", "@@@ ###", "### @@@", "#@@@###", "@@ #####", "@@ ####", "@## ####", "#####@#"),
    *("@@# @#@", "@@# @###", "#@@ ###", "#@@ @##", "@## @@@", "@@@ @##", "#@@ ####", "#@ @####"),
    *("#@#####", "### ###", "### ####", "#### @@", "###@@#"),
]
_WORLD = [*_BRAZIL, _RARER_BRAZIL, *_ARGENTINA, *_BRITAIN, *_EUROPE, *_UNITED_STATES]

# How many times likelier than an arbitrary text a text of the format is. The fewer formats a region
# has, the more each is worth; none is worth enough to overrule a clearly read character.
_NATIONAL_ODDS = 400.0
_CONTINENTAL_ODDS = 40.0
_FOREIGN_ODDS = 8.0
_ODD_LENGTH_ODDS = 0.1
_USUAL_LENGTHS = range(5, 9)
_EXPECTED: dict[Region, dict[str, float]] = {
    "br": dict.fromkeys(_BRAZIL, _NATIONAL_ODDS) | {_RARER_BRAZIL: _CONTINENTAL_ODDS},
    "ar": dict.fromkeys(_ARGENTINA, _NATIONAL_ODDS),
    "uk": dict.fromkeys(_OLDER_BRITAIN, _CONTINENTAL_ODDS)
    | dict.fromkeys(_BRITAIN, _NATIONAL_ODDS),
    "eu": dict.fromkeys(_EUROPE + _BRITAIN, _CONTINENTAL_ODDS),
    "us": dict.fromkeys(_UNITED_STATES, _CONTINENTAL_ODDS),
    "any": dict.fromkeys(_BRAZIL + _ARGENTINA[:2] + _BRITAIN, _CONTINENTAL_ODDS),
}


@dataclass(frozen=True, slots=True, eq=False)
class SameLength:
    """The formats of one length, as arrays."""

    allowed: Floats  # (formats, length, SYMBOLS): 0 where the symbol may not stand
    odds: Floats  # (formats,)


class Formats:
    """The formats to expect, other countries' at lower odds, and any text at the lowest."""

    def __init__(self, region: Region, patterns: Sequence[str] = ()) -> None:
        expected = _EXPECTED[region] | dict.fromkeys(patterns, _NATIONAL_ODDS)
        free = {
            "?" * length: 1.0 if length in _USUAL_LENGTHS else _ODD_LENGTH_ODDS
            for length in range(MIN_CHARACTERS, MAX_CHARACTERS + 1)
        }
        ranked = [*free.items(), *((each, _FOREIGN_ODDS) for each in _WORLD), *expected.items()]
        odds = {parse_pattern(pattern): value for pattern, value in ranked}
        self._expected = [parse_pattern(pattern) for pattern in expected]
        self.has_both_brazilian = all(pattern in expected for pattern in _BRAZIL)
        self._users = [parse_pattern(pattern) for pattern in patterns]
        self._known = self._expected + [parse_pattern(pattern) for pattern in _WORLD]
        self.by_length = {}
        for length in {len(places) for places in odds}:
            chosen = [places for places in odds if len(places) == length]
            allowed = [[_weights(place) for place in places] for places in chosen]
            self.by_length[length] = SameLength(
                np.array(allowed, float), np.array([odds[places] for places in chosen])
            )

    def is_users(self, text: str) -> bool:
        """Whether the text has a format from the site file."""
        return any(_fits(text, places) for places in self._users)

    def expects(self, text: str) -> bool:
        """Whether the text has one of the region's or the user's formats."""
        return any(_fits(text, places) for places in self._expected)

    def knows(self, text: str) -> bool:
        """Whether the text has any region's format."""
        return any(_fits(text, places) for places in self._known)

    def could_be_part(self, text: str) -> bool:
        """Whether hiding characters of an expected plate could leave this text."""
        return any(len(places) > len(text) and _within(text, places) for places in self._expected)


@cache
def _weights(place: str) -> list[float]:
    """Twins split one shape's probability, so a twin that is allowed alone takes both shares."""
    alone = {one for pair in TWINS for one, other in (pair, pair[::-1]) if other not in place}
    return [(symbol in place) * (2 if symbol in alone else 1) for symbol in SYMBOLS]


def _fits(text: str, places: Sequence[str]) -> bool:
    return len(text) == len(places) and _within(text, places)


def _within(text: str, places: Sequence[str]) -> bool:
    remaining = iter(places)
    return all(any(each in place or each == UNREAD for place in remaining) for each in text)
