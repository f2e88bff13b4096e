"""Decides when each camera's first frame was taken."""

import logging
from collections.abc import Mapping
from datetime import UTC, datetime, timedelta

from reid_app.config.site import Site
from reid_app.pipeline.inputs import RecordedInput
from reid_app.storage.recordings import Start, StartSource

log = logging.getLogger(__name__)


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
    for name in starts.missing():
        if inputs[name].named:
            starts.take_name(name)
    if starts.missing():
        _guess(starts, inputs, stored)
    return starts.found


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
        self.take(name, named.time.replace(microsecond=0), "name", "from its file's name")


def _believable_tags(
    inputs: Mapping[str, RecordedInput], known: Mapping[str, Start]
) -> dict[str, datetime]:
    """Creation tags, unless by them the cameras never ran together: then they date an export."""
    tags = {name: one.tagged for name, one in inputs.items() if one.tagged}
    times = tags | {name: start.time for name, start in known.items()}
    spans = [(t.timestamp(), t.timestamp() + (inputs[n].seconds or 0)) for n, t in times.items()]
    overlap = not spans or max(begin for begin, _ in spans) <= min(end for _, end in spans)
    return tags if overlap else {}
