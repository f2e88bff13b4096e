"""Decides when each camera's first frame was taken."""

import logging
from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import cache, partial

from reid_app.config.site import Site
from reid_app.pipeline.executors.children import available_cores
from reid_app.pipeline.inputs import RecordedInput
from reid_app.plates.readers import PpOcrReader
from reid_app.sources.burnt_in import BurntInClock, read_clock
from reid_app.sources.footage import Footage
from reid_app.sources.frames import UnreadablePictureError
from reid_app.sources.named_times import writes_month_first
from reid_app.sources.video import Decoding
from reid_app.storage.recordings import GUESSED_STARTS, Start, StartSource
from reid_app.vision.runtime import Runtime

log = logging.getLogger(__name__)

_UNREAD = (None, *GUESSED_STARTS)
_LAST_SECONDS = 6.0  # of a recording, in which its clock is read again
_MAX_CLOCK_LEAD_SECONDS = 2.0
_DAY = timedelta(days=1)
_LINE_SIZE = (640, 48)  # room for a name, a date, a weekday and a time


def start_times(
    site: Site, inputs: Mapping[str, RecordedInput], stored: Mapping[str, Start]
) -> dict[str, Start]:
    """By `start`, the file's name, its tags or its picture; cameras with none start together.

    `stored` holds the starts that earlier runs gave these same files.
    """
    starts = _Starts(site, inputs)
    for name, one in inputs.items():
        if one.named and one.named.has_seconds:
            starts.take_name(name)
    for name, tagged in _believable_tags(inputs, starts.found).items():
        starts.take(name, tagged, "tag", "from its file's metadata")
    for name, start in stored.items():
        if inputs[name].deleted_seconds:  # whatever dated it went with its first clip
            starts.keep(name, start)
    # Recordings that were stored with a guess keep it: their pictures have been searched.
    if any(name not in stored or stored[name].source not in _UNREAD for name in starts.missing()):
        _read_pictures(starts, site, inputs)
    for name in starts.missing():
        if inputs[name].named:
            starts.take_name(name)
    if starts.missing():
        _guess(starts, inputs, stored)
    return starts.found


def _read_pictures(starts: "_Starts", site: Site, inputs: Mapping[str, RecordedInput]) -> None:
    reader, month_first = (
        cache(lambda: PpOcrReader(Runtime(site.device, reduced_precision=False), _LINE_SIZE)),
        writes_month_first(site),
    )

    def clock_from(name: str, seconds: float) -> BurntInClock | None:
        footage = inputs[name].content
        with suppress(UnreadablePictureError):
            if isinstance(footage, Footage):
                fps, threads = site.cameras[name].fps, available_cores()
                decoding = Decoding(fps, threads, needs_numbers=False, warns=False)
                play = partial(footage.frames, decoding, seconds)
                return read_clock(play, lambda line: reader().read(line).written)
        return None

    for name in starts.missing():
        if (clock := clock_from(name, 0)) is None:
            continue
        readings = clock.starts(site.zone_info, month_first)
        others = [start.time for start in starts.found.values()]
        alike = [one for one in readings if any(abs(one - other) < _DAY for other in others)]
        reason = f'from the clock in its picture, which reads "{clock.text}"'
        starts.assume(name, start := Start((alike or readings)[0], "picture"), reason)
        if len(readings) > 1 and not alike:
            starts.doubt_day(name)
        near_end = (inputs[name].seconds or 0) - _LAST_SECONDS
        if near_end > clock.seconds and (last := clock_from(name, near_end)):
            later = last.starts(site.zone_info, month_first)
            _check_pace(name, min(((one - start.time).total_seconds() for one in later), key=abs))


def _check_pace(name: str, lead_seconds: float) -> None:
    if abs(lead_seconds) > _MAX_CLOCK_LEAD_SECONDS:
        log.warning(
            "%s: near its end, the clock in its picture is %+.0f s from the recording's own time. "
            "It was spliced, or plays at the wrong rate, so later times are wrong by up to that",
            *(name, lead_seconds),
        )


def _guess(
    starts: "_Starts", inputs: Mapping[str, RecordedInput], stored: Mapping[str, Start]
) -> None:
    if not starts.found and stored:  # one is enough: an assumption is no evidence against others
        starts.keep(*next(iter(stored.items())))
    if not starts.found:
        name, first = next(iter(inputs.items()))
        saved = datetime.fromtimestamp(int(first.files[0].stat().st_mtime), UTC)
        starts.assume(name, Start(saved, "file_time"), "the time its file was saved")
    earliest = min(starts.found, key=lambda other: starts.found[other].time)
    together = Start(starts.found[earliest].time, "other_camera")
    for name in starts.missing():
        starts.assume(name, together, f"the same as {earliest}")


class _Starts:
    """The first start that a camera is offered stands, and the run says what it was."""

    def __init__(self, site: Site, inputs: Mapping[str, RecordedInput]) -> None:
        self._zone, self._inputs = site.zone_info, inputs
        self.found = {
            name: Start(given if given.tzinfo else given.replace(tzinfo=self._zone), "site_file")
            for name in inputs
            if (given := site.cameras[name].start)
        }

    def missing(self) -> list[str]:
        return [name for name in self._inputs if name not in self.found]

    def assume(self, name: str, start: Start, reason: str) -> None:
        if name not in self.found:
            self.found[name] = start
            precision = "milliseconds" if start.time.microsecond else "seconds"
            shown = start.time.astimezone(self._zone).isoformat(timespec=precision)
            log.info("%s has no `start`: assuming %s, %s", name, shown, reason)

    def doubt_day(self, name: str) -> None:
        day = self.found[name].time.astimezone(self._zone)
        message = "%s: its date was read as day %d of month %d. If it is the other way, set `start`"
        log.info(message, name, day.day, day.month)

    def keep(self, name: str, start: Start) -> None:
        source = start.source or "file_time"
        self.assume(name, Start(start.time, source), "as in an earlier run")

    def take(self, name: str, time: datetime, source: StartSource, reason: str) -> None:
        """`time` is that of the first file that is still there."""
        start = time.astimezone(UTC) - timedelta(seconds=self._inputs[name].deleted_seconds)
        self.assume(name, Start(start, source), reason)

    def take_name(self, name: str) -> None:
        named = self._inputs[name].named
        assert named
        if name not in self.found:
            self.take(name, named.time.replace(microsecond=0), "name", "from its file's name")
            if named.is_ambiguous:
                self.doubt_day(name)


def _believable_tags(
    inputs: Mapping[str, RecordedInput], known: Mapping[str, Start]
) -> dict[str, datetime]:
    """Creation tags, unless by them the cameras never ran together: then they date an export."""
    tags = {name: one.tagged for name, one in inputs.items() if one.tagged}
    times = tags | {name: start.time for name, start in known.items()}
    spans = [(t.timestamp(), t.timestamp() + (inputs[n].seconds or 0)) for n, t in times.items()]
    overlap = not spans or max(begin for begin, _ in spans) <= min(end for _, end in spans)
    return tags if overlap else {}
