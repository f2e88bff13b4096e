"""The figures of the dashboard's Overview and of the HTML report.

They agree with the report views, but are read an hour at a time from two covering indexes: SQL
then neither converts times nor sorts, and there is no summary table to fall out of date.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, Self
from zoneinfo import ZoneInfo

import numpy as np
from sqlalchemy import Connection, TextClause, bindparam, select, text

from reid_app.config.links import KMH_PER_METRE_A_SECOND
from reid_app.records import CLASSES, Floats
from reid_app.storage.reports.period import (
    ALL_TIME,
    Period,
    Span,
    hours_of,
    occupied_days,
    stored_days,
)
from reid_app.storage.site import camera_names, site_timezone
from reid_app.storage.tables.base import UtcTime
from reid_app.storage.tables.matches import links

REPORT_CLASSES = (*CLASSES, "unknown")
_PLATELESS = ("person", "bicycle")
_MAX_HOURLY_DAYS = 14  # beyond this, hours are too many to plot

_VOLUMES = f"""
    SELECT coalesce(object_class, 'unknown'), camera, count(*), count(plate)
    FROM sightings
    WHERE coalesce(object_class, 'unknown') IN {REPORT_CLASSES}
        AND camera IN (SELECT name FROM cameras)
        AND time >= :start AND time < :end AND NOT parked
    GROUP BY 1, 2
"""
# Travel times come as one string of milliseconds, which is several times faster than as rows.
# Only a person can match a parked sighting, so only their matches are checked for one.
_MATCHES = """
    SELECT
        link,
        count(*),
        count(*) FILTER (WHERE method = 'appearance' AND status <> 'review'),
        count(*) FILTER (WHERE method = 'manual' AND status <> 'review'),
        {milliseconds} FILTER (WHERE status <> 'review')
    FROM matches
    WHERE link IN (SELECT name FROM links) AND time >= :start AND time < :end
        AND CASE status WHEN 'accepted' THEN TRUE WHEN 'rejected' THEN FALSE ELSE
            status = 'review'
            OR NOT EXISTS (SELECT 1 FROM sightings WHERE id IN (from_id, to_id) AND parked)
        END
    GROUP BY link
"""
_MILLISECONDS = {
    "sqlite": "group_concat(CAST(round(travel_seconds * 1000) AS INTEGER))",
    "postgresql": "string_agg(CAST(CAST(travel_seconds * 1000 AS BIGINT) AS TEXT), ',')",
}


@dataclass(frozen=True)
class Volume:
    start: datetime  # of the hour or day, in the site's time zone
    camera: str
    object_class: str  # one of REPORT_CLASSES
    passages: int


@dataclass(frozen=True)
class CameraFigures:
    name: str
    passages: int
    vehicles: int  # the passages that can carry a plate
    with_plate: int

    @property
    def read_rate(self) -> float | None:
        return self.with_plate / self.vehicles if self.vehicles else None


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


@dataclass(frozen=True)
class Percentiles:
    median: float
    p85: float
    p95: float

    @classmethod
    def of(cls, values: Floats) -> Self | None:
        return cls(*np.percentile(values, (50, 85, 95)).tolist()) if len(values) else None


@dataclass(frozen=True)
class Travel:
    matches: int
    seconds: Percentiles | None  # None with no matches
    speed_kmh: Percentiles | None  # None too if the link has no distance


@dataclass(frozen=True)
class LinkFigures:
    name: str
    from_camera: str
    to_camera: str
    shares: Shares
    travel: Travel
    by_hour: dict[int, Travel]  # by the hour of departure, 0 to 23; hours with matches only


@dataclass(frozen=True)
class Overview:
    period: Period | None  # narrowed to the days with sightings; None if there are none
    timezone: str
    step: Literal["hour", "day"]  # of the volumes
    volumes: list[Volume]  # in order of time, with no zeros
    cameras: list[CameraFigures]  # in site-file order
    links: list[LinkFigures]

    def passages_by_class(self) -> Counter[tuple[str, str]]:
        """Over the whole period, by camera and class."""
        counts: Counter[tuple[str, str]] = Counter()
        for volume in self.volumes:
            counts[volume.camera, volume.object_class] += volume.passages
        return counts


def load_overview(connection: Connection, period: Period = ALL_TIME) -> Overview:
    zone = site_timezone(connection)
    days = list(occupied_days(connection, period, zone))
    hours = [hour for day in days for hour in hours_of(day, zone)]
    hourly = len(days) <= _MAX_HOURLY_DAYS
    volumes, cameras = _count_passages(connection, hours if hourly else days, zone)
    tallies = _tally_matches(connection, hours, zone)
    named = select(*links.c["name", "from_camera", "to_camera", "distance_m"])
    figures = [
        LinkFigures(
            name,
            first,
            second,
            tallies[name].shares(cameras[first].passages),
            *tallies[name].travel(distance_m),
        )
        for name, first, second, distance_m in sorted(connection.execute(named))
    ]
    step: Literal["hour", "day"] = "hour" if hourly else "day"
    days_seen = stored_days(connection, period)
    return Overview(days_seen, zone.key, step, volumes, list(cameras.values()), figures)


def _count_passages(
    connection: Connection, spans: Sequence[Span], zone: ZoneInfo
) -> tuple[list[Volume], dict[str, CameraFigures]]:
    query, volumes = _over_a_span(_VOLUMES), []
    passages, vehicles, plates = Counter[str](), Counter[str](), Counter[str]()
    for start, end in spans:
        rows = connection.execute(query, {"start": start, "end": end})
        for object_class, camera, count, with_plate in sorted(map(tuple, rows)):
            volumes.append(Volume(start.astimezone(zone), camera, object_class, count))
            passages[camera] += count
            if object_class not in _PLATELESS:
                vehicles[camera] += count
                plates[camera] += with_plate
    return volumes, {
        name: CameraFigures(name, passages[name], vehicles[name], plates[name])
        for name in camera_names(connection)
    }


@dataclass
class _Tally:
    """One link's matches."""

    standing: int = 0  # all but the rejected
    by_appearance: int = 0
    by_hand: int = 0
    seconds_by_hour: dict[int, list[Floats]] = field(default_factory=dict)

    def shares(self, departures: int) -> Shares:
        matched = sum(len(part) for parts in self.seconds_by_hour.values() for part in parts)
        return Shares(
            by_plate=matched - self.by_appearance - self.by_hand,
            by_appearance=self.by_appearance,
            by_hand=self.by_hand,
            to_review=self.standing - matched,
            unmatched=max(departures - self.standing, 0),
        )

    def travel(self, distance_m: float | None) -> tuple[Travel, dict[int, Travel]]:
        hours = {hour: np.concatenate(parts) for hour, parts in self.seconds_by_hour.items()}
        whole = _travel(np.concatenate([np.zeros(0), *hours.values()]), distance_m)
        return whole, {hour: _travel(hours[hour], distance_m) for hour in sorted(hours)}


def _tally_matches(
    connection: Connection, hours: Sequence[Span], zone: ZoneInfo
) -> defaultdict[str, _Tally]:
    query = _over_a_span(_MATCHES.format(milliseconds=_MILLISECONDS[connection.dialect.name]))
    tallies: defaultdict[str, _Tally] = defaultdict(_Tally)
    for start, end in hours:
        rows = connection.execute(query, {"start": start, "end": end})
        for link, standing, by_appearance, by_hand, milliseconds in rows:
            tally = tallies[link]
            tally.standing += standing
            tally.by_appearance += by_appearance
            tally.by_hand += by_hand
            if milliseconds:
                seconds = np.fromstring(milliseconds, np.int64, sep=",") / 1000
                tally.seconds_by_hour.setdefault(start.astimezone(zone).hour, []).append(seconds)
    return tallies


def _travel(seconds: Floats, distance_m: float | None) -> Travel:
    speeds = None
    if distance_m is not None:
        kmh = distance_m / seconds[seconds > 0] * KMH_PER_METRE_A_SECOND
        speeds = Percentiles.of(kmh.round(1))
    return Travel(len(seconds), Percentiles.of(seconds), speeds)


def _over_a_span(sql: str) -> TextClause:
    return text(sql).bindparams(bindparam("start", type_=UtcTime), bindparam("end", type_=UtcTime))
