"""Keeps what readers of the database need to know of the site."""

from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import Connection, delete, insert, select, update

from reid_app.config.site import Site
from reid_app.storage.clocks import set_clock_offsets
from reid_app.storage.database import upsert
from reid_app.storage.reports.offsets import offset_changes
from reid_app.storage.tables.reports import utc_offsets
from reid_app.storage.tables.sightings import cameras, settings

PICTURES_SWEPT = "pictures_swept"  # a setting: when retention last ran, and its cutoff


def save_site(connection: Connection, site: Site) -> None:
    """Record the time zone, the cameras and their clock offsets. Former cameras come last."""
    save_setting(connection, "timezone", site.timezone)
    _save_offsets(connection, site.timezone)
    former = [name for name in camera_names(connection) if name not in site.cameras]
    for number, name in enumerate([*site.cameras, *former], start=1):
        new = upsert(connection, cameras).values(name=name, number=number)
        connection.execute(new.on_conflict_do_nothing())
        connection.execute(update(cameras).where(cameras.c.name == name).values(number=number))
    offsets = {name: camera.clock_offset_seconds for name, camera in site.cameras.items()}
    set_clock_offsets(connection, offsets)


def camera_names(connection: Connection) -> list[str]:
    return list(connection.scalars(select(cameras.c.name).order_by(cameras.c.number)))


def site_timezone(connection: Connection) -> ZoneInfo:
    return ZoneInfo(load_setting(connection, "timezone") or "UTC")


def save_setting(connection: Connection, name: str, value: object) -> None:
    new = upsert(connection, settings).values(name=name, value=value)
    connection.execute(new.on_conflict_do_update(index_elements=["name"], set_={"value": value}))


def load_setting(connection: Connection, name: str) -> Any:
    return connection.scalar(select(settings.c.value).where(settings.c.name == name))


def _save_offsets(connection: Connection, timezone: str) -> None:
    """The report views' hours follow a change of zone, and a change in the zone's own rules."""
    wanted = offset_changes(timezone)
    stored = connection.execute(select(utc_offsets).order_by(utc_offsets.c.start_time))
    if tuple(map(tuple, stored)) != wanted:
        connection.execute(delete(utc_offsets))
        rows = [{"start_time": start, "minutes": minutes} for start, minutes in wanted]
        connection.execute(insert(utc_offsets), rows)
