"""Stores a site's links and what each has learned."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import Connection, delete, insert, select, update

from reid_app.config.links import named_links
from reid_app.config.site import Site
from reid_app.storage.identities import refresh_identities
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.matches import DECIDED, links, matches

_SETTINGS = ("from_camera", "to_camera", "min_seconds", "max_seconds", "distance_m")


def save_links(connection: Connection, site: Site) -> None:
    """Record the site's links. One whose settings changed starts learning afresh.

    A link that the site dropped goes, with the program's matches. Other sites' links stay.
    """
    query = select(links.c.name, *(links.c[key] for key in _SETTINGS))
    stored = {
        name: dict(zip(_SETTINGS, rest, strict=True)) for name, *rest in connection.execute(query)
    }
    for name, link in named_links(site.links).items():
        settings = {key: getattr(link, key) for key in _SETTINGS}
        former = stored.pop(name, None)
        if former is None:
            connection.execute(insert(links).values(name=name, **settings))
        elif former != settings:
            _update(connection, name, **settings, learned=None, summary=None)
    for name, settings in stored.items():
        if settings["from_camera"] in site.cameras and settings["to_camera"] in site.cameras:
            _drop(connection, name)


def load_learning(connection: Connection, name: str) -> tuple[Any, Any]:
    """What the link learned, and the summary of that; both None before it has."""
    row = connection.execute(select(links.c.learned, links.c.summary).where(links.c.name == name))
    learned, summary = row.one()
    return learned, summary


def load_advice(connection: Connection) -> list[dict[str, Any]]:
    """The advice of each link that has some."""
    summaries = connection.scalars(select(links.c.summary))
    return [summary["advice"] for summary in summaries if summary and summary.get("advice")]


def save_learning(
    connection: Connection, name: str, learned: Mapping[str, Any], summary: Mapping[str, Any]
) -> None:
    _update(connection, name, learned=learned, summary=summary)


def load_settled_times(connection: Connection) -> dict[str, float]:
    rows = connection.execute(select(links.c.name, links.c.settled_time))
    return {name: time.timestamp() for name, time in rows if time is not None}


def save_settled_time(connection: Connection, name: str, time: float | None) -> None:
    _update(connection, name, settled_time=None if time is None else as_datetime(time))


def _update(connection: Connection, name: str, **values: Any) -> None:
    connection.execute(update(links).where(links.c.name == name).values(**values))


def _drop(connection: Connection, name: str) -> None:
    dropped = delete(matches).where(matches.c.link == name, matches.c.status.not_in(DECIDED))
    ends = connection.scalars(dropped.returning(matches.c.from_id)).all()
    connection.execute(delete(links).where(links.c.name == name))
    refresh_identities(connection, ends)
