"""Which vehicle is which: each match with both its sightings, and the unmatched."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import islice
from typing import Any, TypeAlias
from zoneinfo import ZoneInfo

from sqlalchemy import Connection

from reid_app.errors import InputError
from reid_app.reports.words import Words
from reid_app.storage.pseudonyms import Pseudonyms
from reid_app.storage.reports.pairs import (
    END_COLUMNS,
    STATUSES,
    UNMATCHED,
    PairFilter,
    PairKey,
    count_pairs,
    read_pairs,
    read_pictures,
)
from reid_app.storage.reports.period import Period
from reid_app.storage.reports.study import stored_links
from reid_app.storage.reports.table import Table
from reid_app.storage.reports.tallies import CLOCK_FLAG, METHODS, REPORT_CLASSES
from reid_app.storage.site import site_timezone

__all__ = [
    "METHODS",
    "STATUSES",
    "UNMATCHED",
    "End",
    "Pair",
    "PairFilter",
    "PairKey",
    "Pictures",
    "choose_pairs",
    "count_pairs",
    "iter_pairs",
    "load_pairs",
    "pair_pictures",
    "pairs_table",
]

Pictures: TypeAlias = dict[tuple[int, str], bytes]  # by sighting, and `object` or `plate`

_STREAMED_PAIRS = 5000
_COLUMNS = (
    *("plate", "class", "colour", "from_camera", "from_local_time", "to_camera", "to_local_time"),
    *("travel_seconds", "speed_kmh", "method", "status", "probability", "flag", "body"),
    *("from_plate", "to_plate", "from_id", "to_id", "from_ref", "to_ref"),
)


@dataclass(frozen=True)
class End:
    """One of a pair's sightings."""

    id: int
    ref: str
    camera: str
    time: datetime  # in the site's time zone
    plate: str | None
    object_class: str | None
    body: str | None
    colour: str | None


@dataclass(frozen=True)
class Pair:
    """A match, or an unmatched sighting, which has one end only."""

    key: PairKey
    departure: End | None
    arrival: End | None
    status: str = UNMATCHED
    link: str | None = None
    method: str | None = None
    probability: float | None = None
    flag: str | None = None
    plate: str | None = None  # the better read
    travel_seconds: float | None = None  # None, like the speed, while a clock is in doubt
    speed_kmh: float | None = None

    @property
    def ends(self) -> list[End]:
        return [end for end in (self.departure, self.arrival) if end]

    @property
    def object_class(self) -> str:
        return next((end.object_class for end in self.ends if end.object_class), "unknown")

    @property
    def body(self) -> str | None:
        return next((end.body for end in self.ends if end.body), None)

    @property
    def colour(self) -> str | None:
        return next((end.colour for end in self.ends if end.colour), None)

    def disguised(self, pseudonyms: Pseudonyms) -> "Pair":
        def hide(end: End | None) -> End | None:
            if end is None:
                return None
            plate = end.plate and pseudonyms.of(end.plate)
            return replace(end, plate=plate, ref=pseudonyms.of(end.ref, "ref"))

        plate = self.plate and pseudonyms.of(self.plate)
        return replace(
            self, plate=plate, departure=hide(self.departure), arrival=hide(self.arrival)
        )


def choose_pairs(
    connection: Connection,
    period: Period,
    statuses: Sequence[str],
    methods: Sequence[str],
    classes: Sequence[str],
    *,
    link: str | None = None,
    unmatched: bool = False,
) -> PairFilter:
    """A filter from what a user typed, as it is stored or as a report shows it."""
    chosen = _known("status", statuses, STATUSES) or PairFilter().statuses
    if link is not None:
        names = {one.name.replace(" ", ""): one.name for one in stored_links(connection)}
        if (found := names.get(link.replace(" ", "").replace("→", "->"))) is None:
            listed = ", ".join(names.values()) or "none"
            raise InputError(f"there is no link {link!r} (there are: {listed})")
        link = found
    return PairFilter(
        period,
        tuple(dict.fromkeys([*chosen, UNMATCHED])) if unmatched else chosen,
        _known("method", methods, METHODS),
        _known("class", classes, REPORT_CLASSES),
        link,
    )


def load_pairs(
    connection: Connection,
    wanted: PairFilter,
    limit: int = 25,
    after: PairKey | None = None,
    *,
    newest_first: bool = False,
) -> list[Pair]:
    """One page. The next is the one `after` this one's last key."""
    zone = site_timezone(connection)
    links = [link for link in stored_links(connection) if wanted.link in (None, link.name)]
    last_cameras = {link.to_camera for link in links} - {link.from_camera for link in links}
    rows = read_pairs(connection, wanted, limit, after, newest_first=newest_first)
    return [_pair(row, zone, last_cameras) for row in rows]


def iter_pairs(
    connection: Connection, wanted: PairFilter, page_size: int = _STREAMED_PAIRS
) -> Iterator[Pair]:
    after = None
    while page := load_pairs(connection, wanted, page_size, after):
        yield from page
        after = page[-1].key


def pair_pictures(connection: Connection, pairs: Iterable[Pair]) -> Pictures:
    return read_pictures(connection, [end.id for pair in pairs for end in pair.ends])


def pairs_table(
    connection: Connection,
    wanted: PairFilter,
    limit: int | None = None,
    pseudonyms: Pseudonyms | None = None,
) -> Table:
    pairs = islice(iter_pairs(connection, wanted, limit or _STREAMED_PAIRS), limit)
    rows = (_row(pair.disguised(pseudonyms) if pseudonyms else pair) for pair in pairs)
    return Table("pairs", _COLUMNS, rows)


def _known(kind: str, typed: Sequence[str], stored: Sequence[str]) -> tuple[str, ...]:
    languages = Words("en"), Words("pt-BR")
    meanings = {text: key for key in stored for text in (key, *(w.value(key) for w in languages))}
    for text in typed:
        if text.lower() not in meanings:
            raise InputError(f"there is no {kind} {text!r} (there are: {', '.join(stored)})")
    return tuple(meanings[text.lower()] for text in typed)


def _pair(row: Sequence[Any], zone: ZoneInfo, last_cameras: set[str]) -> Pair:
    values = iter(row)
    key = PairKey(*islice(values, len(PairKey._fields)))
    first = _end(values, zone)
    if not key.second_id:
        departure, arrival = (None, first) if first.camera in last_cameras else (first, None)
        return Pair(key, departure, arrival, plate=first.plate)
    pair = Pair(key, first, _end(values, zone), *values)
    return replace(pair, travel_seconds=None, speed_kmh=None) if pair.flag == CLOCK_FLAG else pair


def _end(values: Iterator[Any], zone: ZoneInfo) -> End:
    number, ref, camera, time, *described = islice(values, len(END_COLUMNS))
    return End(number, ref, camera, time.astimezone(zone), *described)


def _row(pair: Pair) -> tuple[Any, ...]:
    ends = pair.departure, pair.arrival
    places = [
        (end.camera, end.time.replace(tzinfo=None, microsecond=0)) if end else (None, None)
        for end in ends
    ]
    return (
        *(pair.plate, pair.object_class, pair.colour, *places[0], *places[1]),
        *(pair.travel_seconds, pair.speed_kmh, pair.method, pair.status, pair.probability),
        *(pair.flag, pair.body),
        *(getattr(end, name, None) for name in ("plate", "id", "ref") for end in ends),
    )
