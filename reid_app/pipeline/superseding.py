"""Removes the stored recordings that a site file has moved or replaced, so none counts twice."""

import logging
from collections.abc import Collection, Mapping, Sequence

from sqlalchemy import Connection

from reid_app.errors import InputError
from reid_app.pipeline.inputs import RecordedInput
from reid_app.storage.inventory import DecisionsAtStakeError, delete_recording, list_recordings
from reid_app.storage.recordings import GUESSED_STARTS, Recording, Span, Start, load_recordings

log = logging.getLogger(__name__)

_SAME_PERIOD_SHARE = 0.5
_MAX_SEAM_SECONDS = 2.0  # by which consecutive recordings may overlap unremarked


def remove_superseded(
    connection: Connection,
    inputs: Mapping[str, RecordedInput],
    starts: Mapping[str, Start],
    kept_ids: Collection[int],
    moved: Sequence[tuple[Recording, str]],
) -> None:
    """All go or none: an error leaves the transaction to be rolled back."""
    settled = {*kept_ids, *(old.id for old, _ in moved)}
    # Files that were copied together were saved together, whichever days they show.
    are_dated = bool(settled) or any(one.source not in GUESSED_STARTS for one in starts.values())
    filmed = {one.id: one.filmed for one in list_recordings(connection)}
    replaced = [
        old
        for old in load_recordings(connection)
        if old.id not in settled and old.analysis.files and (name := old.analysis.camera) in inputs
        if _is_replaced(old, filmed[old.id], inputs[name], starts[name], are_dated)
    ]
    for old in [*(old for old, _ in moved), *replaced]:
        _remove(connection, old)
    for old, taker in moved:
        message = "%s has moved from %s to %s, so its old reading is replaced"
        log.warning(message, old.analysis.source, old.analysis.camera, taker)
    for old in replaced:
        message = "%s: its recording covers the same period as %s, so that old reading is replaced"
        log.warning(message, old.analysis.camera, old.analysis.source)


def _is_replaced(
    old: Recording, filmed: Sequence[Span], new: RecordedInput, start: Start, are_dated: bool
) -> bool:
    if not new.is_frames and set(new.marks).issuperset(old.analysis.files):
        return True
    shift = (start.time - old.start.time).total_seconds()
    spans = [(begin + shift, end + shift) for begin, end in new.spans]
    shared = _shared_seconds(filmed, spans)
    covers_old, is_covered = (
        shared > _SAME_PERIOD_SHARE * _shared_seconds(s, s) for s in (filmed, spans)
    )
    if are_dated and covers_old:
        return True
    camera, source = old.analysis.camera, old.analysis.source
    if are_dated and is_covered:
        raise InputError(
            f"{camera}: the database already holds its period, as part of the longer {source}. "
            f"Correct `start`, use another --db, or first run `reid recordings remove {old.id}`"
        )
    if shared > _MAX_SEAM_SECONDS or covers_old:
        log.warning(
            "%s: %.0f s of its recording overlap %s, which is stored, so what passed then counts "
            "twice. Correct `start`, or run `reid recordings remove %d`",
            *(camera, shared, source, old.id),
        )
    return False


def _shared_seconds(first: Sequence[Span], second: Sequence[Span]) -> float:
    """Each list is in order, and its spans do not overlap."""
    shared, ours, theirs = 0.0, 0, 0
    while ours < len(first) and theirs < len(second):
        (start, end), (other_start, other_end) = first[ours], second[theirs]
        shared += max(min(end, other_end) - max(start, other_start), 0)
        ours, theirs = (ours + 1, theirs) if end < other_end else (ours, theirs + 1)
    return shared


def _remove(connection: Connection, old: Recording) -> None:
    try:
        delete_recording(connection, old.id, drop_decisions=False)
    except DecisionsAtStakeError as error:
        raise InputError(
            f"{old.analysis.source} is no longer the recording of {old.analysis.camera}, but "
            f"replacing its old reading would drop decisions that reviewers made: {error.count}. "
            "Nothing was removed. To keep them, put the site file back or use another --db. To "
            f"drop them, first run `reid recordings remove {old.id} --drop-decisions`"
        ) from None
