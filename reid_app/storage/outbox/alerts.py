"""The queue of alerts."""

from datetime import datetime
from typing import Any

from sqlalchemy import Connection, select

from reid_app.storage.alerts import alerts_query
from reid_app.storage.outbox.base import Outbox, OutboxMessage, message_id
from reid_app.storage.tables.alerts import alert_outbox, alerts

_NAMING_COLUMNS = ("kind", "camera", "ref", "from_camera", "from_ref", "list", "listed_plate")


class AlertOutbox(Outbox):
    table = alert_outbox

    def enqueue(self, connection: Connection, destination: str, since: datetime | None) -> None:
        recent = [] if since is None else [alerts.c.raised_time >= since]
        self._add(connection, destination, select(alerts.c.id.label("alert_id")).where(*recent))

    def pending(self, connection: Connection, destination: str, limit: int) -> list[OutboxMessage]:
        query = (
            alerts_query()
            .add_columns(alert_outbox.c.alert_id)
            .join(alert_outbox, alert_outbox.c.alert_id == alerts.c.id)
            .where(*self._waiting_for(destination))
            .order_by(alerts.c.id)
        )
        return [_message(dict(row)) for row in connection.execute(query.limit(limit)).mappings()]


def _message(row: dict[str, Any]) -> OutboxMessage:
    key = {"alert_id": row.pop("alert_id")}
    news = [*(row[name] for name in _NAMING_COLUMNS), row["look_alike"]]
    if row["ref"] is None:  # an outage has only its time to tell it from the next
        news.append(row["time"].isoformat())
    return OutboxMessage(key, {"id": message_id(*news), **row})
