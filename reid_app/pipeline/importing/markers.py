"""Finds a camera's own mark for an unread plate: a text that is no plate and keeps recurring."""

import logging
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import islice

from reid_app.config.plates import PlateSettings
from reid_app.errors import InputError
from reid_app.plates.formats import Formats
from reid_app.plates.repeats import REPEAT_SECONDS
from reid_app.records import MAX_PLATE_LENGTH
from reid_app.sources.logs.rows import LogRow

log = logging.getLogger(__name__)

_SHORTEST_FOREIGN_PLATE = 7  # any shorter code, such as ERR01, has some country's format
_REGIONS_WITHOUT_WORD_PLATES = ("br", "ar", "uk")
_PLACEHOLDER = re.compile(r"(\d)\1+|([A-Z])\2+(0+|9+)")  # 9999999, AAA0000
# Few vehicles pass one camera this often.
_RECURRING_ROWS = 3
_RECURRING_SECONDS = 3600
_SAMPLE_TEXTS = 200


def clear_markers(rows: Sequence[LogRow], settings: PlateSettings) -> None:
    """Make no-reads of the rows that hold one. Raises InputError if any other text is too long."""
    counts = Counter(row.plate for row in rows if row.plate)
    suspects = _suspects(counts, settings)
    by_text = defaultdict(list)
    for row in rows:
        if row.plate and row.plate in suspects:
            by_text[row.plate].append(row)
    for text, own in by_text.items():
        cannot_be_plate = len(text) > MAX_PLATE_LENGTH or (
            text.isalpha() and settings.region in _REGIONS_WITHOUT_WORD_PLATES
        )
        if cannot_be_plate or _keeps_recurring(own):
            log.warning(
                "%s: %r keeps recurring and is no plate, so it was taken as a mark for no read "
                "(rows affected: %d); if it is a plate, add it to `patterns` under [plates]",
                *(own[0].place, text[:40], len(own)),
            )
            for row in own:
                row.plate, row.marker, row.confidence = None, text, None
    for row in rows:
        if row.plate and len(row.plate) > MAX_PLATE_LENGTH:
            raise InputError(f"{row.place}: {row.plate[:40]!r} is too long for a plate")


def _suspects(counts: Counter[str], settings: PlateSettings) -> set[str]:
    """The texts that stand in several rows and are no plate."""
    formats = Formats(settings.region, settings.patterns)

    def has_format(text: str) -> bool:
        is_foreign = len(text) >= _SHORTEST_FOREIGN_PLATE and formats.knows(text)
        return is_foreign or formats.expects(text)

    # Where a survey notes only part of each plate, lacking a format means nothing.
    sample = list(islice((text for text in counts if not text.isalpha()), _SAMPLE_TEXTS))
    has_whole_plates = 2 * sum(map(has_format, sample)) >= len(sample)

    def is_no_plate(text: str, count: int) -> bool:
        if text.isalpha() or len(text) > MAX_PLATE_LENGTH:
            return True
        if count < _RECURRING_ROWS or not has_whole_plates or "?" in text:
            return False
        return bool(_PLACEHOLDER.fullmatch(text)) or not has_format(text)

    return {
        text
        for text, count in counts.items()
        if count > 1 and is_no_plate(text, count) and not formats.is_users(text)
    }


def _keeps_recurring(rows: Iterable[LogRow]) -> bool:
    by_camera = defaultdict(list)
    for row in rows:
        by_camera[row.camera].append(row.time)
    for times in map(sorted, by_camera.values()):
        is_one_passage = times[-1] - times[0] <= REPEAT_SECONDS
        spans = (b - a for a, b in zip(times, times[_RECURRING_ROWS - 1 :], strict=False))
        if not is_one_passage and any(span <= _RECURRING_SECONDS for span in spans):
            return True
    return False
