"""Works out what an import has to do: which passages are new, and which are stored already."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain

from sqlalchemy import Connection

from reid_app.pipeline.importing.passages import LogPassage
from reid_app.pipeline.importing.recognising import recognise
from reid_app.plates.repeats import REPEAT_SECONDS, is_telling
from reid_app.sources.logs.rows import LogRow
from reid_app.storage.logged import StoredPassage, stored_during, stored_from


@dataclass
class Plan:
    new: list[LogPassage] = field(default_factory=list)
    known: dict[LogPassage, StoredPassage] = field(default_factory=dict)
    # Passages that an earlier import found to be further reads of a known one.
    repeats: dict[LogPassage, StoredPassage] = field(default_factory=dict)
    surplus: list[StoredPassage] = field(
        default_factory=list
    )  # repeated reads that were stored apart
    misplaced: list[StoredPassage] = field(
        default_factory=list
    )  # the file's rows, under another camera


def plan_import(
    connection: Connection, fingerprint: str, by_camera: Mapping[str, Sequence[LogPassage]]
) -> Plan:
    plan, by_line = Plan(), stored_from(connection, fingerprint)
    found: dict[LogRow, StoredPassage] = {}
    for row in _rows(chain(*by_camera.values())) if by_line else ():
        if sighting := by_line.get((row.sheet, row.line)):
            if sighting.camera == row.camera:
                found[row] = sighting
            else:
                plan.misplaced.append(sighting)
    misplaced = {sighting.id for sighting in plan.misplaced}
    taken = misplaced | {sighting.id for sighting in found.values()}
    for camera, passages in by_camera.items():
        stored: list[StoredPassage] = []
        if left := sorted((row for row in _rows(passages) if row not in found), key=_order):
            start, end = left[0].time - REPEAT_SECONDS, left[-1].time + REPEAT_SECONDS
            stored = stored_during(connection, camera, start, end)
            found |= recognise(left, [one for one in stored if one.id not in taken])
        _sort_passages(plan, passages, found, [one for one in stored if one.id not in misplaced])
    plan.new.sort(key=lambda passage: _order(passage.first))
    return plan


def _rows(passages: Iterable[LogPassage]) -> Iterator[LogRow]:
    return (row for passage in passages for row in passage.rows)


def _order(row: LogRow) -> tuple[float, int]:
    return row.time, row.line


def _sort_passages(
    plan: Plan,
    passages: Iterable[LogPassage],
    found: dict[LogRow, StoredPassage],
    stored: Iterable[StoredPassage],
) -> None:
    by_plate = defaultdict(list)
    for sighting in stored:
        if sighting.plate and sighting.is_from_log and is_telling(sighting.plate):
            by_plate[sighting.plate].append(sighting)
    kept: set[int] = set()
    spare: dict[int, StoredPassage] = {}
    for passage in passages:
        own = list({found[row].id: found[row] for row in passage.rows if row in found}.values())
        own = own or _continued(passage, by_plate)
        if free := [sighting for sighting in own if sighting.id not in kept]:
            plan.known[passage] = best = max(free, key=lambda sighting: sighting.is_decided)
            kept.add(best.id)
            spare |= {sighting.id: sighting for sighting in free}
        elif own and passage.first.plate in (None, own[0].plate):
            plan.repeats[passage] = own[0]
        else:
            plan.new.append(passage)
    plan.surplus += [one for one in spare.values() if one.id not in kept and one.is_from_log]


def _continued(
    passage: LogPassage, by_plate: Mapping[str, list[StoredPassage]]
) -> list[StoredPassage]:
    """A sighting that these reads repeat, as when one export ends in the middle of a passage."""
    for row in passage.rows:
        for sighting in by_plate.get(row.plate or "", ()):
            if (
                sighting.first_time - REPEAT_SECONDS
                <= row.time
                <= sighting.last_time + REPEAT_SECONDS
            ):
                return [sighting]
    return []
