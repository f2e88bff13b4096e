"""Groups a camera's rows into passages: it may read a slow vehicle several times."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from reid_app.plates.repeats import REPEAT_SECONDS, is_repeat, is_telling
from reid_app.records import Body, ObjectClass, Plate, Sighting
from reid_app.sources.logs.rows import LogRow

_Value = TypeVar("_Value")


@dataclass(slots=True, eq=False)
class LogPassage:
    rows: list[LogRow]  # in order of time

    @property
    def first(self) -> LogRow:
        return self.rows[0]

    @property
    def pictured(self) -> LogRow | None:
        return next((row for row in self._surest_first() if row.image), None)

    def sighting(self) -> Sighting:
        """What the log says of it. Its time and ref are the first read's."""
        first, rows = self.first, self._surest_first()
        object_class: ObjectClass | None = _first_known(row.object_class for row in rows)
        body: Body | None = _first_known(r.body for r in rows if r.object_class == object_class)
        return Sighting(
            camera=first.camera,
            ref=first.ref,
            time=first.time,
            first_time=first.time,
            last_time=self.rows[-1].time,
            object_class=object_class,
            plate=Plate(rows[0].plate, rows[0].confidence) if rows[0].plate else None,
            body=body,
            colour=_first_known(row.colour for row in rows),
        )

    def _surest_first(self) -> list[LogRow]:
        """Whole reads before partial ones, then by the confidence that their text has in all."""
        if len(self.rows) == 1:
            return self.rows
        votes: defaultdict[str | None, float] = defaultdict(float)
        for row in self.rows:
            votes[row.plate] += 1.0 if row.confidence is None else row.confidence
        return sorted(
            self.rows,
            key=lambda row: ("?" in (row.plate or ""), -votes[row.plate], -(row.confidence or 0)),
        )


class _LastRead(NamedTuple):
    time: float
    plate: Plate
    passage: LogPassage


def group_passages(rows: Iterable[LogRow]) -> list[LogPassage]:
    """One camera's passages, oldest first."""
    recent: dict[str, _LastRead] = {}  # each text's last read, oldest first
    written: dict[object, LogPassage] = {}  # the rows of this very moment, which a file may repeat
    passages, now = [], None
    for row in sorted(rows, key=lambda row: row.time):
        if row.time != now:
            now, written = row.time, {}
            while recent and now - recent[oldest := next(iter(recent))].time > REPEAT_SECONDS:
                del recent[oldest]
        key = row.ref, row.plate or row.image
        passage = written.get(key) or _continued(row, recent)
        if passage:
            passage.rows.append(row)
        else:
            passages.append(passage := LogPassage([row]))
        written[key] = passage
        if row.plate and is_telling(row.plate):
            recent.pop(row.plate, None)
            recent[row.plate] = _LastRead(row.time, Plate(row.plate, row.confidence), passage)
    return passages


def _continued(row: LogRow, recent: dict[str, _LastRead]) -> LogPassage | None:
    if not row.plate or not is_telling(row.plate):
        return None
    if row.plate in recent:
        return recent[row.plate].passage
    plate = Plate(row.plate, row.confidence)
    return next((one for _, read, one in recent.values() if is_repeat(plate, read)), None)


def _first_known(values: Iterable[_Value | None]) -> _Value | None:
    return next((value for value in values if value is not None), None)
