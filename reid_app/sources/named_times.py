"""Reads the time that a recorder, a phone or a camera put in a file's name and folders."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, time, tzinfo
from pathlib import PurePath

from reid_app.config.site import Site
from reid_app.sources.stamps import Clock, Day, clock_at, days_in, stamp_in

_FOLDERS_SEARCHED = 6  # Dahua's 2026-03-02/001/jpg/08/00/ is the deepest known
_UNIX_TIME = re.compile(r"(?<!\d)(1[5-9]\d{8})(\d{3})?(?!\d)", re.ASCII)  # 2017 to 2033
_MINUTE_AND_SECOND = re.compile(r"([0-5]\d)[.m]([0-5]\d)(?![-_.]?\d)s?", re.ASCII | re.IGNORECASE)
_SECOND_ALONE = re.compile(r"([0-5]\d)(?=\[)", re.ASCII)
_COUNTER = re.compile(r"000\d{3}(?![-_]\d{6})")  # clip 000001, and not a second past midnight
_US_ZONES = ("New_York", "Chicago", "Denver", "Los_Angeles", "Phoenix", "Anchorage", "Honolulu")


@dataclass(frozen=True)
class NamedTime:
    time: datetime
    has_seconds: bool
    is_ambiguous: bool  # its day and month could be swapped
    rest: str  # the name without its time


def writes_month_first(site: Site) -> bool:
    """Whether 03/02 is the 2nd of March there: by the plates' region, else by the time zone."""
    if site.plates.region != "any":
        return site.plates.region == "us"
    return site.timezone.startswith("US/") or site.timezone.rpartition("/")[2] in _US_ZONES


def time_in_path(path: PurePath, zone: tzinfo, month_first: bool = False) -> NamedTime | None:
    """From `gate_2026-03-02_08-00-00.mp4`, or `2026-03-02/08.00.00.dav`, and the like.

    `zone` and `month_first` count only where the name does not tell.
    """
    return _read(path, zone, month_first or _is_american(path.stem))


def times_in_paths(
    paths: Sequence[PurePath], zone: tzinfo, month_first: bool = False
) -> list[NamedTime | None]:
    """For one camera's files, whose day and month come in the order that keeps them together."""
    preferred = [time_in_path(path, zone, month_first) for path in paths]
    if not any(named and named.is_ambiguous for named in preferred):
        return preferred
    others = ([_read(path, zone, order) for path in paths] for order in (False, True))
    return min([preferred, *others], key=_days_covered)


def _days_covered(times: Sequence[NamedTime | None]) -> int:
    days = [named.time.toordinal() for named in times if named]
    return max(days) - min(days)


def _is_american(name: str) -> bool:
    """UniFi writes `3-2-2026, 8.00.00am` in every country."""
    stamp = stamp_in(name)
    return stamp is not None and stamp[1].has_am_pm and name[stamp[0].span[1]] == ","


def _read(path: PurePath, zone: tzinfo, month_first: bool) -> NamedTime | None:
    name = path.stem
    if stamp := stamp_in(name):
        day, clock = stamp
        rest = name[: day.span[0]] + name[clock.span[1] :]
        zone = UTC if name.startswith("PXL_") else zone  # Pixel phones
    elif found := _UNIX_TIME.search(name):
        moment = datetime.fromtimestamp(int(found[1]) + int(found[2] or 0) / 1000, UTC)
        return NamedTime(moment, True, False, name.replace(found[0], ""))
    elif stamp := _with_folders(path):
        day, clock = stamp
        rest = name[: clock.span[0]] + name[clock.span[1] :]
    else:
        return None
    moment = clock.on(day.read(month_first), zone)
    return NamedTime(moment, clock.has_seconds, day.is_ambiguous, rest)


def _with_folders(path: PurePath) -> tuple[Day, Clock] | None:
    """The date from the nearest folder that has one, and the time of day from what follows."""
    folders = "/".join(path.parts[-_FOLDERS_SEARCHED - 1 : -1])
    days = [
        day for day in days_in(folders) if not re.match(r"\d(?!\d(\D|$))", folders[day.span[1] :])
    ]
    if not days:
        return None
    day = max(days, key=lambda day: folders.count("/", 0, day.span[1]))
    clock = _clock_in(path.stem) or _clock_under_hour(folders[day.span[1] :], path.stem)
    return (day, clock) if clock else None


def _clock_in(name: str) -> Clock | None:
    for number in re.finditer(r"(?<![^\W_])\d", name):
        clock = clock_at(name, number.start())
        if clock and clock.has_seconds and not _COUNTER.match(name, number.start()):
            return clock
    return None


def _clock_under_hour(folders: str, name: str) -> Clock | None:
    """`08/00.05.mp4`, Frigate's `08/gate/00.05.mp4` in UTC, and Dahua's `08/00/05[M].jpg`."""
    if found := _MINUTE_AND_SECOND.match(name):
        above = re.fullmatch(r"[D/]?([01]\d|2[0-3])H?(/[^/]+)?", folders)
        if above:
            zone = UTC if above[2] else None
            written = time(int(above[1]), int(found[1]), int(found[2]), tzinfo=zone)
            return Clock(written, True, False, found.span())
    elif found := _SECOND_ALONE.match(name):
        above = re.search(r"/([01]\d|2[0-3])/([0-5]\d)$", folders)
        if above:
            return Clock(
                time(int(above[1]), int(above[2]), int(found[1])), True, False, found.span()
            )
    return None
