"""The figures of the dashboard's Overview and of the study report. They agree with the views."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from sqlalchemy import Connection

from reid_app.reports.filming import load_filmed
from reid_app.reports.travel import LinkFigures, Shares, Travel, link_figures
from reid_app.reports.volumes import (
    DAY,
    CameraFigures,
    Volume,
    camera_figures,
    count_volumes,
    fitting_step,
)
from reid_app.storage.reports.period import (
    ALL_TIME,
    Period,
    Span,
    count_occupied_days,
    stored_days,
)
from reid_app.storage.reports.study import count_journeys, journeys_are_matches, stored_links
from reid_app.storage.reports.tallies import passage_times, tally_matches
from reid_app.storage.site import camera_names, site_timezone

__all__ = [
    "CameraFigures",
    "LinkFigures",
    "Overview",
    "Shares",
    "Travel",
    "Volume",
    "load_od_matrix",
    "load_overview",
]


@dataclass(frozen=True)
class Overview:
    period: Period | None  # narrowed to the days with sightings; None if there are none
    timezone: str
    filmed: Span | None  # from when the first camera began to when the last one stopped
    step_seconds: int  # of the volumes
    volumes: list[Volume]  # in order of time, with no zeros
    cameras: list[CameraFigures]  # in site-file order
    links: list[LinkFigures]

    def local(self, time: datetime) -> datetime:
        return time.astimezone(ZoneInfo(self.timezone))

    def passages_by_class(self) -> Counter[tuple[str, str]]:
        """Over the whole period, by camera and class."""
        counts: Counter[tuple[str, str]] = Counter()
        for volume in self.volumes:
            counts[volume.camera, volume.object_class] += volume.passages
        return counts


def load_overview(connection: Connection, period: Period = ALL_TIME) -> Overview:
    zone = site_timezone(connection)
    span, days = period.span(zone), count_occupied_days(connection, period, zone)
    kinds, recorded = list(passage_times(connection, span)), load_filmed(connection, span)
    cameras = [
        camera_figures(name, [k for k in kinds if k.camera == name], recorded.get(name), zone)
        for name in camera_names(connection)
    ]
    edges = [edge for camera in cameras for filmed in camera.filmed for edge in filmed]
    filmed = (min(edges), max(edges)) if edges else None
    # One camera with its clock in 1970 adds a day, and not half a century.
    step = fitting_step(min((filmed[1] - filmed[0]).total_seconds(), days * DAY) if filmed else 0)
    passages = {camera.name: camera.passages for camera in cameras}
    return Overview(
        period=stored_days(connection, period),
        timezone=zone.key,
        filmed=filmed,
        step_seconds=step,
        volumes=count_volumes(kinds, step, zone),
        cameras=cameras,
        links=[
            link_figures(connection, link, span, zone, passages[link.from_camera])
            for link in stored_links(connection)
        ],
    )


def load_od_matrix(connection: Connection, period: Period = ALL_TIME) -> dict[tuple[str, str], int]:
    """Journeys by first and last camera. Where links meet, this reads every journey."""
    span, links = period.span(site_timezone(connection)), stored_links(connection)
    if not journeys_are_matches(connection, links):
        return count_journeys(connection, span)
    journeys: Counter[tuple[str, str]] = Counter()
    for link in links:
        for tally in tally_matches(connection, link.name, span):
            if tally.status != "review":
                journeys[link.from_camera, link.to_camera] += tally.count
    return dict(journeys)
