"""Counts a camera's passages: in all, in bars that fit the period, and in its peak hour."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from reid_app.records import Ints
from reid_app.reports.filming import clipped, total_seconds
from reid_app.storage.reports.offsets import offset_seconds
from reid_app.storage.reports.period import Span
from reid_app.storage.reports.tallies import CROSSINGS, DIRECTIONS, NOT_CROSSED, PassageTimes
from reid_app.storage.reports.views import QUARTER_SECONDS

MINUTE, HOUR, DAY = 60, 3600, 86400
_PLATELESS = ("person", "bicycle")
# The longest period that each width of bar serves. A longer one is counted by day.
_STEPS = (
    (2 * MINUTE, 5),
    (5 * MINUTE, 10),
    (15 * MINUTE, 30),
    (HOUR, MINUTE),
    (4 * HOUR, 5 * MINUTE),
    (25 * HOUR, QUARTER_SECONDS),
    (14 * DAY + HOUR, HOUR),
)
_QUARTERS_AN_HOUR = HOUR // QUARTER_SECONDS
_NEARLY_AN_HOUR = 0.95 * HOUR  # an hour's log runs from its first vehicle to its last


@dataclass(frozen=True)
class Volume:
    start: datetime  # of the bar, in the site's time zone
    camera: str
    object_class: str  # one of `records.CLASSES`, or "unknown"
    direction: str
    passages: int


@dataclass(frozen=True)
class Peak:
    """The four quarter hours in a row with the most passages."""

    start: datetime  # in the site's time zone
    passages: int
    filmed_seconds: float
    factor: float | None  # the hour over four times its busiest quarter; None if partly filmed


@dataclass(frozen=True)
class CameraFigures:
    """Where the camera has a line, a passage is a crossing of it."""

    name: str
    passages: int
    vehicles: int  # the passages that can carry a plate
    with_plate: int
    has_line: bool
    not_crossed: int  # moving sightings that never crossed the line
    by_direction: dict[str, int]
    filmed: list[Span]  # for a log, from its first sighting to its last
    is_recorded: bool  # and so not a log
    peak: Peak | None  # None with less than an hour filmed

    @property
    def read_rate(self) -> float | None:
        return self.with_plate / self.vehicles if self.vehicles else None


def camera_figures(
    name: str, kinds: Sequence[PassageTimes], recorded: list[Span] | None, zone: ZoneInfo
) -> CameraFigures:
    counted = [kind for kind in kinds if kind.direction != NOT_CROSSED]
    vehicles = [kind for kind in counted if kind.object_class not in _PLATELESS]
    ways = {way: _count(kind for kind in counted if kind.direction == way) for way in DIRECTIONS}
    filmed = recorded or _first_to_last(kinds)
    return CameraFigures(
        name=name,
        passages=_count(counted),
        vehicles=_count(vehicles),
        with_plate=_count(kind for kind in vehicles if kind.has_plate),
        has_line=any(kind.direction in (*CROSSINGS, NOT_CROSSED) for kind in kinds),
        not_crossed=_count(kinds) - _count(counted),
        by_direction={way: count for way, count in ways.items() if count},
        filmed=filmed,
        is_recorded=bool(recorded),
        peak=_peak(counted, filmed, zone),
    )


def fitting_step(seconds: float) -> int:
    """The width of a bar, in seconds, for a chart of a period this long."""
    return next((step for longest, step in _STEPS if seconds <= longest), DAY)


def count_volumes(kinds: Iterable[PassageTimes], step_seconds: int, zone: ZoneInfo) -> list[Volume]:
    """In order of time, with no zeros."""
    counts: Counter[tuple[int, str, str, str]] = Counter()
    for kind in kinds:
        if kind.direction == NOT_CROSSED:
            continue
        # No clock changes within a quarter hour, so those are counted first.
        starts, passages = _binned(kind.times, min(step_seconds, QUARTER_SECONDS))
        bars, rows = np.unique(_bar_keys(starts, step_seconds, zone), return_inverse=True)
        for bar, count in zip(bars.tolist(), np.bincount(rows, passages).tolist(), strict=True):
            counts[bar, kind.camera, kind.object_class, kind.direction] += round(count)
    return [
        Volume(_bar_start(bar, step_seconds, zone), camera, object_class, direction, count)
        for (bar, camera, object_class, direction), count in sorted(counts.items())
    ]


def bar_starts(span: Span, step_seconds: int, zone: ZoneInfo) -> list[datetime]:
    """Of every bar that the span touches."""
    start, end, grain = int(span[0].timestamp()), span[1].timestamp(), QUARTER_SECONDS
    grain = min(step_seconds, grain)
    times = np.arange(start - start % grain, end, grain).astype(np.int64)
    bars = np.unique(_bar_keys(times, step_seconds, zone))
    return [_bar_start(bar, step_seconds, zone) for bar in bars.tolist()]


def _bar_keys(times: Ints, step_seconds: int, zone: ZoneInfo) -> Ints:
    """When each time's bar starts; for days, whose length varies, the number of the local day."""
    local = times + offset_seconds(times, zone)
    return local // DAY if step_seconds == DAY else times - local % step_seconds


def _bar_start(key: int, step_seconds: int, zone: ZoneInfo) -> datetime:
    if step_seconds == DAY:
        return datetime.combine(date(1970, 1, 1) + timedelta(key), time(), zone)
    return _moment(key).astimezone(zone)


def _peak(kinds: Sequence[PassageTimes], filmed: list[Span], zone: ZoneInfo) -> Peak | None:
    if not kinds or total_seconds(filmed) < _NEARLY_AN_HOUR:
        return None
    quarters, counts = _binned(np.concatenate([kind.times for kind in kinds]), QUARTER_SECONDS)
    # The hour starts with a quarter that has traffic, unless it would then outlast the filming.
    last = int(filmed[-1][1].timestamp() - 1) // QUARTER_SECONDS * QUARTER_SECONDS
    starts = np.minimum(quarters, max(last, quarters[-1]) + QUARTER_SECONDS - HOUR)
    firsts, stops = np.searchsorted(quarters, starts), np.searchsorted(quarters, starts + HOUR)
    running = np.concatenate([[0], counts.cumsum()])
    best = int((running[stops] - running[firsts]).argmax())
    hour, start = counts[firsts[best] : stops[best]], _moment(int(starts[best]))
    seconds = total_seconds(clipped(filmed, (start, start + timedelta(hours=1))))
    factor = float(hour.sum() / (_QUARTERS_AN_HOUR * hour.max()))
    is_whole = seconds >= _NEARLY_AN_HOUR
    return Peak(start.astimezone(zone), int(hour.sum()), seconds, factor if is_whole else None)


def _binned(times: Ints, seconds: int) -> tuple[Ints, Ints]:
    return np.unique(times // seconds * seconds, return_counts=True)


def _first_to_last(kinds: Sequence[PassageTimes]) -> list[Span]:
    if not kinds:
        return []
    first, last = min(int(k.times.min()) for k in kinds), max(int(k.times.max()) for k in kinds)
    return [(_moment(first), _moment(last + 1))]


def _count(kinds: Iterable[PassageTimes]) -> int:
    return sum(len(kind.times) for kind in kinds)


def _moment(seconds: int) -> datetime:
    return datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=seconds)
