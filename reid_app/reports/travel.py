"""A link's figures: how much was matched, how surely, and how long the trip takes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self
from zoneinfo import ZoneInfo

import numpy as np
from sqlalchemy import Connection

from reid_app.config.links import KMH_PER_METRE_A_SECOND
from reid_app.records import Floats
from reid_app.reports.charts import round_step
from reid_app.reports.volumes import DAY, HOUR
from reid_app.storage.reports.offsets import offset_seconds
from reid_app.storage.reports.period import Span
from reid_app.storage.reports.study import StoredLink
from reid_app.storage.reports.tallies import (
    MatchTally,
    count_matched_off_line,
    tally_matches,
)

_MIN_BINS, _MAX_BINS = 10, 40
_OUTLIER_PERCENT = 0.5  # at each end; one driver who stopped must not squeeze the rest into a bar


@dataclass(frozen=True)
class Shares:
    """What became of the passages at a link's first camera. The counts add up to `total`."""

    by_plate: int
    by_appearance: int
    by_hand: int
    to_review: int
    unmatched: int

    @property
    def matched(self) -> int:
        return self.by_plate + self.by_appearance + self.by_hand

    @property
    def total(self) -> int:
        return self.matched + self.to_review + self.unmatched

    @property
    def match_rate(self) -> float | None:
        return self.matched / self.total if self.total else None


@dataclass(frozen=True)
class Percentiles:
    median: float
    p85: float
    p95: float

    @classmethod
    def of(cls, values: Floats) -> Self | None:
        return cls(*np.percentile(values, (50, 85, 95)).tolist()) if len(values) else None


@dataclass(frozen=True)
class Histogram:
    edges: list[float]  # round numbers, one more than the counts
    counts: list[int]
    outside: int  # the few values beyond the edges

    @classmethod
    def of(cls, values: Floats) -> Self | None:
        if not len(values):
            return None
        ends = (_OUTLIER_PERCENT, 100 - _OUTLIER_PERCENT)
        low, high = np.percentile(values, ends, method="nearest")
        bins = min(max(2 * len(values) ** 0.5, _MIN_BINS), _MAX_BINS)
        step = round_step(max((high - low) / bins, 0.1))
        edges = (np.arange(low // step - 1, high // step + 3) * step).round(1)
        counts = np.histogram(values, edges)[0]
        return cls(edges.tolist(), counts.tolist(), len(values) - int(counts.sum()))


@dataclass(frozen=True)
class Travel:
    matches: int  # those with a trustworthy time
    seconds: Percentiles | None  # None with no matches
    speed_kmh: Percentiles | None  # None too if the link has no distance


@dataclass(frozen=True)
class LinkFigures:
    name: str
    from_camera: str
    to_camera: str
    distance_m: float | None
    shares: Shares
    off_line: int  # of the shares, departures that never crossed their camera's line
    expected_wrong: float  # of the matched
    travel: Travel
    by_hour: dict[int, Travel]  # by the hour of departure, 0 to 23; hours with matches only
    seconds_histogram: Histogram | None
    speed_histogram: Histogram | None

    @property
    def untimed(self) -> int:
        """The matches that are left out of `travel` because a clock is in doubt."""
        return self.shares.matched - self.travel.matches


def link_figures(
    connection: Connection, link: StoredLink, span: Span, zone: ZoneInfo, passages: int
) -> LinkFigures:
    """`passages` are those at the link's first camera."""
    tallies = list(tally_matches(connection, link.name, span))
    off_line = count_matched_off_line(connection, link.name, link.from_camera, span)
    joined = [tally for tally in tallies if tally.status != "review"]
    times = np.concatenate([np.zeros(0, np.int64), *(tally.times for tally in joined)])
    seconds = np.concatenate([np.zeros(0), *(tally.travel_seconds for tally in joined)])
    hours = ((times + offset_seconds(times, zone)) % DAY // HOUR).astype(np.int8)
    return LinkFigures(
        *(link.name, link.from_camera, link.to_camera, link.distance_m),
        shares=_shares(tallies, passages + off_line),
        off_line=off_line,
        expected_wrong=_expected_wrong(tallies, link),
        travel=_travel(seconds, link.distance_m),
        by_hour={
            hour: _travel(seconds[hours == hour], link.distance_m)
            for hour in np.flatnonzero(np.bincount(hours)).tolist()
        },
        seconds_histogram=Histogram.of(seconds),
        speed_histogram=Histogram.of(_speeds(seconds, link.distance_m)),
    )


def _shares(tallies: Sequence[MatchTally], departures: int) -> Shares:
    counts: Counter[str] = Counter()
    for tally in tallies:
        counts["review" if tally.status == "review" else tally.method] += tally.count
    unmatched = max(departures - counts.total(), 0)
    return Shares(
        counts["plate"], counts["appearance"], counts["manual"], counts["review"], unmatched
    )


def _expected_wrong(tallies: Sequence[MatchTally], link: StoredLink) -> float:
    """By the matches' own probabilities, or the link's trial with hidden plates if that is worse.

    What a person confirmed is taken to be right.
    """
    precision = ((link.summary or {}).get("fallback") or {}).get("precision")
    errors = {"appearance": 0.0 if precision is None else 1 - precision}
    accepted = (tally for tally in tallies if tally.status == "accepted")
    return round(sum(max(one.doubt, one.count * errors.get(one.method, 0)) for one in accepted), 3)


def _travel(seconds: Floats, distance_m: float | None) -> Travel:
    speeds = _speeds(seconds, distance_m)
    return Travel(len(seconds), Percentiles.of(seconds), Percentiles.of(speeds))


def _speeds(seconds: Floats, distance_m: float | None) -> Floats:
    if distance_m is None:
        return np.zeros(0)
    return np.asarray((distance_m / seconds[seconds > 0] * KMH_PER_METRE_A_SECOND).round(1))
