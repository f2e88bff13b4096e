"""The figures of the dashboard's Overview and of the HTML report. They agree with the views."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal, Self
from zoneinfo import ZoneInfo

import numpy as np
from sqlalchemy import Connection, select

from reid_app.config.links import KMH_PER_METRE_A_SECOND
from reid_app.records import Floats
from reid_app.storage.reports.period import (
    ALL_TIME,
    Period,
    Span,
    hours_of,
    occupied_days,
    stored_days,
)
from reid_app.storage.reports.tallies import count_passages, count_to_review, travel_seconds
from reid_app.storage.site import camera_names, site_timezone
from reid_app.storage.tables.matches import links

_PLATELESS = ("person", "bicycle")
_MAX_HOURLY_DAYS = 14  # beyond this, hours are too many to plot


@dataclass(frozen=True)
class Volume:
    start: datetime  # of the hour or day, in the site's time zone
    camera: str
    object_class: str  # one of `records.CLASSES`, or "unknown"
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
    volumes, cameras = _cameras(connection, hours if hourly else days, zone)
    return Overview(
        period=stored_days(connection, period),
        timezone=zone.key,
        step="hour" if hourly else "day",
        volumes=volumes,
        cameras=cameras,
        links=list(_links(connection, hours, zone, cameras)),
    )


def _cameras(
    connection: Connection, spans: Sequence[Span], zone: ZoneInfo
) -> tuple[list[Volume], list[CameraFigures]]:
    volumes = []
    passages, vehicles, plates = Counter[str](), Counter[str](), Counter[str]()
    for start, camera, object_class, count, with_plate in sorted(count_passages(connection, spans)):
        volumes.append(Volume(start.astimezone(zone), camera, object_class, count))
        passages[camera] += count
        if object_class not in _PLATELESS:
            vehicles[camera] += count
            plates[camera] += with_plate
    return volumes, [
        CameraFigures(name, passages[name], vehicles[name], plates[name])
        for name in camera_names(connection)
    ]


def _links(
    connection: Connection, hours: Sequence[Span], zone: ZoneInfo, cameras: Sequence[CameraFigures]
) -> Iterator[LinkFigures]:
    methods: defaultdict[str, Counter[str]] = defaultdict(Counter)
    times: defaultdict[str, dict[int, list[Floats]]] = defaultdict(dict)
    for start, link, method, seconds in travel_seconds(connection, hours):
        methods[link][method] += len(seconds)
        times[link].setdefault(start.astimezone(zone).hour, []).append(seconds)
    passages = {camera.name: camera.passages for camera in cameras}
    named = select(*links.c["name", "from_camera", "to_camera", "distance_m"])
    for name, first, second, distance_m in sorted(connection.execute(named)):
        matched = methods[name]
        to_review = count_to_review(connection, name, (hours[0][0], hours[-1][1])) if hours else 0
        shares = Shares(
            by_plate=matched["plate"],
            by_appearance=matched["appearance"],
            by_hand=matched["manual"],
            to_review=to_review,
            unmatched=max(passages[first] - matched.total() - to_review, 0),
        )
        by_hour = {hour: np.concatenate(parts) for hour, parts in sorted(times[name].items())}
        whole = _travel(np.concatenate([np.zeros(0), *by_hour.values()]), distance_m)
        hourly = {hour: _travel(seconds, distance_m) for hour, seconds in by_hour.items()}
        yield LinkFigures(name, first, second, shares, whole, hourly)


def _travel(seconds: Floats, distance_m: float | None) -> Travel:
    speeds = None
    if distance_m is not None:
        kmh = distance_m / seconds[seconds > 0] * KMH_PER_METRE_A_SECOND
        speeds = Percentiles.of(kmh.round(1))
    return Travel(len(seconds), Percentiles.of(seconds), speeds)
