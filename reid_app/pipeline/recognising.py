"""Recognises, by its files' contents, an input that the database already holds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.pipeline.inputs import RecordedInput
from reid_app.sources.footage import Footage, fingerprint
from reid_app.sources.playback import Cue
from reid_app.storage.recordings import FileMark, Recording


@dataclass(frozen=True)
class EarlierReading:
    """A camera's stored recording, and how its files have changed since."""

    recording: Recording
    cues: tuple[Cue, ...]  # those that still hold, from the first clip that is still there
    only_grew: bool  # apart from losing its oldest clips
    is_unchanged: bool  # likewise


def earlier_reading(
    camera: str, one: RecordedInput, stored: Sequence[Recording]
) -> EarlierReading | None:
    own = [old for old in stored if old.analysis.camera == camera]
    own.sort(key=lambda old: old.analysis.fingerprint != one.fingerprint)
    earlier = next(filter(None, (_continued(old, one) for old in own)), None)
    if one.is_video:
        marks = set(one.marks)
        # One that the input holds whole is replaced by it.
        others = [old for old in own if not marks.issuperset(old.analysis.files)]
        elsewhere = {mark: old for old in others for mark in old.analysis.files}
        for path, mark in zip(one.files, one.marks, strict=True):
            if (old := elsewhere.get(mark)) and not (earlier and old is earlier.recording):
                raise InputError(
                    f"{path}: this camera's results already hold it, as part of "
                    f"{old.analysis.source}. Give only new clips, use another --db, or first run "
                    f"`reid recordings remove {old.id}`"
                )
    return earlier


def moved_readings(
    site: Site, inputs: Mapping[str, RecordedInput], stored: Sequence[Recording]
) -> list[tuple[Recording, str]]:
    """Recordings that the site file has taken from their camera, and the camera that has each."""
    moved = []
    for old in stored:
        holders = [name for name, one in inputs.items() if _shares_files(old, one)]
        # One file of keypoints may hold several cameras.
        holders = [name for name in holders if site.cameras[name].detections_camera is None]
        former = inputs.get(old.analysis.camera)
        if holders and not (former and _shares_files(old, former)):
            moved.append((old, holders[0]))
    return moved


def _shares_files(old: Recording, one: RecordedInput) -> bool:
    if old.analysis.fingerprint == one.fingerprint:
        return True
    if one.is_frames:
        return False
    has_grown = _only_grew(old.analysis.files[:1], one.files)
    return has_grown or not set(one.marks).isdisjoint(old.analysis.files)


def _continued(old: Recording, one: RecordedInput) -> EarlierReading | None:
    marks, files = old.analysis.files, one.marked_files
    if one.is_video and not old.playback.cues and sorted(marks) == sorted(one.marks):
        return EarlierReading(old, (), only_grew=marks == one.marks, is_unchanged=True)
    gone, cues = 0, old.playback.cues
    if old.analysis.fingerprint != one.fingerprint:
        if one.is_frames:
            return None
        if not _only_grew(marks[:1], files):
            gone = marks.index(one.marks[0]) if one.marks[0] in marks else len(marks) - 1
            cues = cues[gone:] or _cue_by_clock(old, one)
            if not (gone and cues and one.is_video and _continues(marks[gone:], one)):
                return None
    only_grew = _only_grew(marks[gone:], files)
    return EarlierReading(
        old, cues if only_grew else cues[:1], only_grew, marks[gone:] == one.marks
    )


def _continues(marks: Sequence[FileMark], one: RecordedInput) -> bool:
    """Whether the input goes on to the last of these clips, unlike a few picked from the middle."""
    begins = one.marks[0] == marks[0] or _only_grew(marks[:1], one.files)
    return begins and (marks[-1] in one.marks or _only_grew(marks, one.files))


def _cue_by_clock(old: Recording, one: RecordedInput) -> tuple[Cue, ...]:
    """For a first clip that has no stored cue, if the same clock dates it and the recording."""
    time = one.named.time if one.named else one.tagged
    if time is None or old.start.source not in (None, "name", "tag"):
        return ()
    seconds = time.timestamp() - old.start.time.timestamp()
    if seconds <= 0 or not isinstance(one.content, Footage):
        return ()
    return (Cue(seconds, seconds, round(seconds * one.content.fps), seconds),)


def _only_grew(old: Sequence[FileMark], files: Sequence[Path]) -> bool:
    """Whether the files begin with the old ones, the last of which may be longer now."""
    if not 0 < len(old) <= len(files):
        return False
    sizes = [path.stat().st_size for path in files[: len(old)]]
    if sizes[:-1] != [mark.size for mark in old[:-1]] or sizes[-1] < old[-1].size:
        return False
    pairs = zip(old, files, strict=False)
    return all(fingerprint([path], mark.size) == mark.digest for mark, path in pairs)
