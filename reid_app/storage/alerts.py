"""Keeps the stored alerts in step with their causes, and reads them back."""

from collections.abc import Collection, Sequence
from datetime import UTC, datetime
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

from sqlalchemy import ColumnElement, Connection, Select, and_, delete, exists, func, select

from reid_app.storage.columns import batches
from reid_app.storage.database import Database, upsert
from reid_app.storage.matches import lock_matches
from reid_app.storage.tables.alerts import alerts, watched_plates
from reid_app.storage.tables.matches import matches
from reid_app.storage.tables.operations import outages
from reid_app.storage.tables.sightings import sightings

Kind: TypeAlias = Literal["watch_list", "clone", "speed", "camera_down"]
KINDS: tuple[Kind, ...] = get_args(Kind)
_CAUSES = {
    "sighting_id": sightings,
    "from_id": sightings,
    "watched_id": watched_plates,
    "outage_id": outages,
}


class Alert(NamedTuple):
    kind: Kind
    camera: str
    time: datetime
    sighting_id: int | None = None
    from_id: int | None = None
    watched_id: int | None = None
    outage_id: int | None = None
    look_alike: bool | None = None
    speed_kmh: float | None = None
    limit_kmh: float | None = None

    @property
    def key(self) -> str:
        """A look-alike that proves to be the very plate is a new alert."""
        causes = (str(cause) for name in _CAUSES if (cause := getattr(self, name)) is not None)
        return ":".join([self.kind, *causes]) + ("?" if self.look_alike else "")


def load_raised(connection: Connection, *conditions: ColumnElement[bool]) -> list[Alert]:
    rows = connection.execute(select(*alerts.c[Alert._fields]).where(*conditions))
    return [Alert(*row) for row in rows]


def replace_alerts(database: Database, old: Collection[Alert], new: Collection[Alert]) -> None:
    """One that stays keeps its row, and so is neither shown as new nor pushed again."""
    gone = {alert.key for alert in old} - {alert.key for alert in new}
    changed = sorted(set(new) - set(old), key=lambda alert: (alert.time, alert.key))
    if not (gone or changed):
        return
    with database.writing() as connection:
        lock_matches(connection)  # as whatever removes sightings does
        for batch in batches(gone):
            connection.execute(delete(alerts).where(alerts.c.key.in_(batch)))
        if rows := _rows(connection, changed):
            added = upsert(connection, alerts)
            values = {name: added.excluded[name] for name in Alert._fields}
            connection.execute(
                added.on_conflict_do_update(index_elements=["key"], set_=values), rows
            )


def alerts_query() -> Select[Any]:
    """Alerts with the keys of their messages. Columns are only ever added."""
    arrival, departure = sightings.alias("arrival"), sightings.alias("departure")
    same_pair = and_(matches.c.from_id == alerts.c.from_id, matches.c.to_id == alerts.c.sighting_id)
    return (
        select(
            *alerts.c["kind", "time", "camera", "sighting_id"],
            arrival.c.ref,
            func.coalesce(matches.c.plate, arrival.c.plate).label("plate"),
            watched_plates.c.watch_list.label("list"),
            watched_plates.c.plate.label("listed_plate"),
            watched_plates.c.note,
            *alerts.c["look_alike", "from_id"],
            *(departure.c[name].label(f"from_{name}") for name in ("ref", "camera", "time")),
            *matches.c["method", "probability", "status", "travel_seconds"],
            *alerts.c["speed_kmh", "limit_kmh"],
            *outages.c["cause", "end_time"],
        )
        .select_from(alerts)
        .outerjoin(arrival, arrival.c.id == alerts.c.sighting_id)
        .outerjoin(departure, departure.c.id == alerts.c.from_id)
        .outerjoin(matches, same_pair)
        .outerjoin(watched_plates, watched_plates.c.id == alerts.c.watched_id)
        .outerjoin(outages, outages.c.id == alerts.c.outage_id)
    )


def is_past_outage(cutoff: datetime) -> ColumnElement[bool]:
    """Whether an alert is of an outage that had ended by then."""
    return exists().where(outages.c.id == alerts.c.outage_id, outages.c.end_time < cutoff)


def _rows(connection: Connection, new: Sequence[Alert]) -> list[dict[str, Any]]:
    """Without those whose cause was removed since they were found."""
    for name, table in _CAUSES.items():
        present: set[int | None] = {None}
        for batch in batches({getattr(alert, name) for alert in new} - present):
            present.update(connection.scalars(select(table.c.id).where(table.c.id.in_(batch))))
        new = [alert for alert in new if getattr(alert, name) in present]
    now = datetime.now(UTC)
    return [{**alert._asdict(), "key": alert.key, "raised_time": now} for alert in new]
