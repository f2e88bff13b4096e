"""Remembers how far matching has got, and with which settings.

A site that was run from the names of its videos has no file, and a reviewer may be given only the
database. Their corrections must still be matched by the site's own rules.
"""

from typing import Any

from sqlalchemy import Connection, func, select

from reid_app.config.site import Site
from reid_app.storage.site import load_setting, save_setting
from reid_app.storage.tables.matches import links
from reid_app.storage.tables.sightings import sightings

LAST_MATCH = "last_match"  # a setting
# Named one by one, so that no password or token is ever among them.
_SITE_KEYS = {"timezone", "preset", "plates", "links"}
_CAMERA_KEYS = {
    "start",
    "fps",
    "view",
    "classes",
    "zones",
    "line",
    "rotate",
    "clock_offset_seconds",
}


def newest_sighting_id(connection: Connection) -> int:
    return connection.scalar(select(func.max(sightings.c.id))) or 0


def note_match(connection: Connection, site: Site, newest_id: int) -> None:
    """`newest_id` is that of the newest sighting when matching began."""
    how: dict[str, Any] = {"mode": "json", "by_alias": True, "exclude_defaults": True}
    content = site.model_dump(include=_SITE_KEYS, **how)
    content["cameras"] = {
        name: camera.model_dump(
            include=_CAMERA_KEYS | (set() if camera.is_live else {"source"}), **how
        )
        for name, camera in site.cameras.items()
    }
    value = {"version": 1, "site": content, "newest_id": newest_id}
    if value != load_setting(connection, LAST_MATCH):
        save_setting(connection, LAST_MATCH, value)


def last_matched_site(connection: Connection) -> dict[str, Any] | None:
    """As the content of a site file."""
    last = load_setting(connection, LAST_MATCH)
    return dict(last["site"]) if last else None


def awaits_matching(connection: Connection) -> bool:
    """Whether sightings were stored after matching last ran."""
    if last := load_setting(connection, LAST_MATCH):
        return bool(newest_sighting_id(connection) > last["newest_id"])
    # Release 1.0 kept no such note, but stored a site's links only when it matched them.
    return not link_names(connection)


def link_names(connection: Connection) -> set[str]:
    return set(connection.scalars(select(links.c.name)))
