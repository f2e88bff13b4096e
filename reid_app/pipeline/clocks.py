"""Decides when each camera's first frame was taken."""

import logging
from collections.abc import Mapping
from datetime import UTC, datetime

from reid_app.config.site import Site
from reid_app.pipeline.inputs import RecordedInput
from reid_app.sources.footage import time_in_name

log = logging.getLogger(__name__)


def start_times(
    site: Site, inputs: Mapping[str, RecordedInput], stored: Mapping[str, datetime]
) -> dict[str, datetime]:
    """By `start`, the file's name or its metadata; cameras with none of these start together.

    `stored` holds the starts that earlier runs gave these same files.
    """
    given = {name: start for name in inputs if (start := site.cameras[name].start)}
    starts = {n: s if s.tzinfo else s.replace(tzinfo=site.zone_info) for n, s in given.items()}

    def assume(times: Mapping[str, datetime | None], reason: str) -> None:
        for name, time in times.items():
            if time and name not in starts:
                starts[name] = time
                shown = time.astimezone(site.zone_info).isoformat(timespec="seconds")
                log.info("%s has no `start`: assuming %s, %s", name, shown, reason)

    named = {name: time_in_name(one.files[0], site.zone_info) for name, one in inputs.items()}
    assume(named, "from its file's name")
    assume(_believable_tags(inputs, starts), "from its file's metadata")
    if not starts:  # one camera's is enough: an assumption is no evidence against the others
        assume(dict(list(stored.items())[:1]), "as in an earlier run")
    if inputs and not starts:
        name, first = next(iter(inputs.items()))
        saved = datetime.fromtimestamp(int(first.files[0].stat().st_mtime), UTC)
        assume({name: saved}, "the time its file was saved")
    if starts:
        earliest = min(starts, key=starts.__getitem__)
        assume(dict.fromkeys(inputs, starts[earliest]), f"the same as {earliest}")
    return starts


def _believable_tags(
    inputs: Mapping[str, RecordedInput], known: Mapping[str, datetime]
) -> dict[str, datetime | None]:
    """Creation tags, unless by them the cameras never ran together: then they date an export."""
    tags = {name: one.created for name, one in inputs.items()}
    spans = [
        (start.timestamp(), start.timestamp() + (one.seconds or 0))
        for name, one in inputs.items()
        if (start := known.get(name) or tags[name])
    ]
    overlap = not spans or max(begin for begin, _ in spans) <= min(end for _, end in spans)
    return tags if overlap else {}
