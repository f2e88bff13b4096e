"""Refuses a folder that holds the clips of more than one camera."""

import glob
import logging
import os
import re
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from pathlib import Path

from reid_app.errors import InputError
from reid_app.sources.named_times import NamedTime
from reid_app.sources.stamps import stamp_in
from reid_app.sources.video import VideoFile

log = logging.getLogger(__name__)

MAX_PRE_ROLL_SECONDS = 30.0  # what a recorder may repeat of the clip before
# GoPro counts chapters before videos: GH010042, GH020042, then GH010043. GOPR0042 is a first one.
GOPRO_NAME = re.compile(r"(?:G[HXPSL](\d\d)|GOPR)(\d{4})", re.IGNORECASE)
_ROUNDING_SECONDS = 1.5  # names give whole seconds
_CHANNEL = r"(?<![a-z])({})[-_ ]?(\d{{1,3}})(?!\d)"
_NAMED_CHANNEL = re.compile(_CHANNEL.format("ch|channel|canal"), re.IGNORECASE)
# Without a time beside it, cam2 may as well be the clip after cam1. Hikvision writes D01.
_ANY_CHANNEL = re.compile(_CHANNEL.format("ch|channel|canal|cam|c[aâá]mera|^[ad]"), re.IGNORECASE)
# These tell one camera's clips apart: a part or a copy, Dahua's [M] for motion, an end time.
_INCIDENTAL = re.compile(
    r"(?<![a-z])(parte?|pt|seg|segment|chunk)[-_ .]?\d+|\(\d+\)|\[[^\]]*\]|^-\d\d\.\d\d\.\d\d",
    re.IGNORECASE,
)


def check_one_channel(clips: Sequence[VideoFile], named: Sequence[NamedTime | None]) -> None:
    """`clips` are in order of time."""
    numbered: dict[int, Path] = {}
    for clip, stamp in zip(clips, named, strict=True):
        if found := (_ANY_CHANNEL if stamp else _NAMED_CHANNEL).search(clip.path.stem):
            numbered.setdefault(int(found[2]), clip.path)
    if len(numbered) > 1:
        raise _refusal(*list(numbered.values())[:2])
    for index in range(1, len(clips)):
        earlier, later = named[index - 1], named[index]
        if earlier and later and earlier.has_seconds and later.has_seconds:
            _check_overlap(clips[index - 1], earlier, clips[index], later)


def _check_overlap(
    first: VideoFile, earlier: NamedTime, second: VideoFile, later: NamedTime
) -> None:
    seconds = first.seconds or 0
    overlap = seconds - (later.time - earlier.time).total_seconds()
    if overlap <= min(_ROUNDING_SECONDS, seconds / 2):
        return
    labels = _label(earlier), _label(later)
    words = [re.findall(r"[^\W\d_]+", label) for label in labels]
    is_beyond_pre_roll = overlap >= min(MAX_PRE_ROLL_SECONDS, seconds / 2)
    in_two_folders = first.path.parent != second.path.parent
    if (words[0] != words[1] and _has_no_random_id(*labels)) or (
        in_two_folders and is_beyond_pre_roll
    ):
        raise _refusal(first.path, second.path)
    if labels[0] != labels[1] and is_beyond_pre_roll:  # a number: of a part, or of a channel
        _warn(first.path, second.path)


def check_tags(clips: Sequence[VideoFile]) -> None:
    """One tag on clips that are named unalike may be that of an export, so this only warns."""
    for first, second in pairwise(clips):
        stems = first.path.stem, second.path.stem
        is_unalike = len({re.sub(r"\d", "", stem) for stem in stems}) > 1
        is_suspect = is_unalike or all(map(_ANY_CHANNEL.search, stems))
        is_together = first.tagged_start and first.tagged_start == second.tagged_start
        if is_together and is_suspect and not GOPRO_NAME.fullmatch(stems[0]):
            _warn(first.path, second.path)
            return


def _warn(first: Path, second: Path) -> None:
    log.warning(
        "%s and %s seem to cover the same time, but are played one after the other. "
        "If they are two cameras, give each its own source, such as %s",
        *(first, second.name, _glob(first, second)),
    )


def _label(named: NamedTime) -> str:
    rest = named.rest
    if end := stamp_in(rest):
        rest = rest[: end[0].span[0]] + rest[end[1].span[1] :]
    return _INCIDENTAL.sub("", rest).strip("-_ .").casefold()


def _has_no_random_id(*labels: str) -> bool:
    """Axis and Reolink end each name with a few hexadecimal digits of its own."""
    return not all(re.search(r"[-_][0-9a-f]{4,}$", label) for label in labels)


def _refusal(first: Path, second: Path) -> InputError:
    return InputError(
        f"{first} and {second.name} are from two cameras. Give each camera its own source: "
        f'"{_glob(first, second)}" and "{_glob(second, first)}"'
    )


def _glob(wanted: Path, other: Path) -> str:
    """Matches the files that are named like one, by the first word in which the other differs."""
    ours, theirs = (re.split(r"([\W_]+)", path.name) for path in (wanted, other))
    pattern = "*"
    if wanted.parent == other.parent:
        pairs = enumerate(zip_longest(ours, theirs))
        differing = [at for at, (one, two) in pairs if one != two and at < len(ours)]
        # A word of six digits or more is a time.
        place = next((at for at in differing if not re.search(r"\d{6}", ours[at])), 0)
        if place >= 2 and ours[place].isdigit() and ours[place - 2].isalpha():
            word, place = "".join(ours[place - 2 : place + 2]), place - 2
        else:
            word = "".join(ours[place : place + 2])
        pattern = ("*" + ours[place - 1][-1] if place else "") + glob.escape(word) + "*"
    return f"{glob.escape(str(wanted.parent))}{os.sep}{pattern}"
