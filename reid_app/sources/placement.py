"""Puts a camera's clips in order, and finds when each began: by their names, else their tags."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from itertools import pairwise
from pathlib import Path
from typing import Literal

from reid_app.sources.channels import (
    GOPRO_NAME,
    MAX_PRE_ROLL_SECONDS,
    check_one_channel,
    check_tags,
)
from reid_app.sources.named_times import times_in_paths
from reid_app.sources.video import VideoFile

_JOIN_SECONDS = 2.0  # names and tags give whole seconds, so clips this close are continuous


@dataclass(frozen=True)
class Placement:
    clips: tuple[VideoFile, ...]  # in playing order
    times: tuple[datetime | None, ...]  # of each one's first frame, where that is known
    clue: Literal["name", "tag"] | None
    join_seconds: float = _JOIN_SECONDS

    def stated_seconds(self, index: int) -> float | None:
        """How long after the first clip this one began, if the clues tell."""
        if (time := self.times[index]) is None:
            return None
        first, anchor = next((at, one) for at, one in enumerate(self.times) if one)
        before = sum(clip.seconds or 0 for clip in self.clips[:first])
        return time.timestamp() - anchor.timestamp() + before

    def start_seconds(self, stated: float | None, previous_end: float) -> float:
        """Where a clip starts: straight after the last, unless its time shows otherwise."""
        if stated is None:
            return previous_end
        # A time that is far too early is not this clip's: the parts of one video may share it.
        is_plausible = stated > previous_end - _max_overlap_seconds(self.clips[0])
        is_distinct = abs(stated - previous_end) > self.join_seconds
        return stated if is_plausible and is_distinct else previous_end


def natural_order(path: Path) -> list[str]:
    """`clip2` before `clip10`, and an action camera's chapters in the order it filmed them."""
    if gopro := GOPRO_NAME.fullmatch(path.stem):
        path = path.with_stem(f"GOPR{gopro[2]}-{gopro[1] or 0}")
    return [part.zfill(24) if part.isdigit() else part for part in re.split(r"(\d+)", str(path))]


def place_clips(clips: Sequence[VideoFile], zone: tzinfo, month_first: bool) -> Placement:
    """`clips` are in natural order, which those without a time keep."""
    named = times_in_paths([clip.path for clip in clips], zone, month_first)
    by_name = [one.time.replace(microsecond=0) if one else None for one in named]
    order = _in_order_of(by_name)
    check_one_channel([clips[at] for at in order], [named[at] for at in order])
    is_exact = all(one.has_seconds for one in named if one)
    tags = [clip.started(zone) for clip in clips]
    by_tag = _sorted(clips, tags, "tag")
    if any(named) and is_exact and (all(named) or not all(tags)):
        return _sorted(clips, by_name, "name")
    if any(tags) and _could_be_starts(by_tag):
        check_tags(by_tag.clips)
        return by_tag
    if any(named):
        return _sorted(clips, by_name, "name", _JOIN_SECONDS if is_exact else 60.0)
    return Placement(tuple(clips), (None,) * len(clips), None)


def _sorted(
    clips: Sequence[VideoFile],
    times: Sequence[datetime | None],
    clue: Literal["name", "tag"],
    join_seconds: float = _JOIN_SECONDS,
) -> Placement:
    order = _in_order_of(times)
    in_order = tuple(clips[at] for at in order), tuple(times[at] for at in order)
    return Placement(*in_order, clue, join_seconds)


def _in_order_of(times: Sequence[datetime | None]) -> list[int]:
    keys, latest = [], 0.0
    for time in times:
        keys.append(latest := time.timestamp() if time else latest)
    return sorted(range(len(times)), key=keys.__getitem__)


def _could_be_starts(placement: Placement) -> bool:
    """Not if by their tags most clips run into each other: then the tags date an export."""
    tagged = [pair for pair in zip(placement.clips, placement.times, strict=True) if pair[1]]
    clashes = [
        (clip.seconds or 0) - (later - earlier).total_seconds() > _max_overlap_seconds(clip)
        for (clip, earlier), (_, later) in pairwise(tagged)
        if earlier and later and later != earlier  # chapters of one video share a tag
    ]
    return 2 * sum(clashes) < len(clashes) or not clashes


def _max_overlap_seconds(clip: VideoFile) -> float:
    return min(MAX_PRE_ROLL_SECONDS, (clip.seconds or 0) / 2)
