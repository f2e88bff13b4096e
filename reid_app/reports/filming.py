"""When each camera was really watching."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta

from sqlalchemy import Connection

from reid_app.storage.inventory import filmed_spans
from reid_app.storage.reports.period import Span
from reid_app.storage.reports.study import outage_spans

_SEAM = timedelta(seconds=2)  # a recorder loses about this much between files: no real gap


def load_filmed(connection: Connection, within: Span) -> dict[str, list[Span]]:
    """In order, without outages, for the cameras that have recordings or streams."""
    recorded: defaultdict[str, list[Span]] = defaultdict(list)
    for one in filmed_spans(connection):
        recorded[one.camera].append((_rounded(one.start), _rounded(one.end)))
    filmed = {camera: _joined(clipped(spans, within)) for camera, spans in recorded.items()}
    for camera, (start, end) in outage_spans(connection, within):
        if spans := filmed.get(camera):
            filmed[camera] = clipped(spans, (within[0], start)) + clipped(spans, (end, within[1]))
    return filmed


def clipped(spans: Iterable[Span], within: Span) -> list[Span]:
    cut = ((max(start, within[0]), min(end, within[1])) for start, end in spans)
    return [(start, end) for start, end in cut if start < end]


def total_seconds(spans: Sequence[Span]) -> float:
    return sum((end - start).total_seconds() for start, end in spans)


def _rounded(time: datetime) -> datetime:
    return (time + timedelta(seconds=0.5)).replace(microsecond=0)


def _joined(spans: Iterable[Span]) -> list[Span]:
    joined: list[Span] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1] + _SEAM:
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        else:
            joined.append((start, end))
    return joined
