"""Reads the date and time that a camera burns into its picture, to find when a recording began.

The clock is found by its last digit, the one spot that changes once a second and not in between.
So a picture without a clock costs no text recognition.
"""

import re
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta, tzinfo
from itertools import groupby, islice, pairwise, takewhile
from typing import NamedTuple, TypeAlias

import cv2
import numpy as np

from reid_app.records import Floats, Image
from reid_app.sources.frames import Frame
from reid_app.sources.stamps import Clock, Day, clock_at, days_in, weekday_in
from reid_app.vision.images import crop, pixel_bounds

ReadLine: TypeAlias = Callable[[Image], str]

_STRETCH_SECONDS = 1.15
_STRETCHES_AT_ONCE = 3  # they hold three or four ticks
_MAX_STRETCHES = 6  # a vehicle may pass behind the digits during the first ones
_SEARCH_STEP_SECONDS = 0.11  # only the digit, once found, is watched in every frame
_MAX_SIDE = 1280
_MIN_CHANGE = 60  # grey levels; compression flickers by less
_MIN_WHITE = 190
_MIN_DIGIT_PX = 5
_MAX_DIGIT_SHARE = 0.12  # of the picture's height
_MIN_TICK_SHARE = 0.15  # of the most pixels that change at once; 8 to 9 changes few
_TICK_JITTER_SECONDS = 0.25
_MIN_TICK_SECONDS = 0.6
_MAX_CANDIDATES = 3
_MIN_AGREEING_FRAMES = 3
# Where the text may reach, in digit heights left and right of the last digit.
_REACHES = ((17, 4), (26, 4), (42, 4), (8, 16), (8, 28))
_ROW_MARGIN = 0.35
_OTHER_ROWS = (-1.5, 1.5, -2.0, 2.0)  # where a date on a line of its own may be
_CLOCK = re.compile(r"\d\d?:\d\d:\d\d")
_GLUED_DATE = re.compile(r"\d\d([-/.])\d\d\1(?:20\d\d)|20\d\d([-/.])\d\d\2\d\d")


@dataclass(frozen=True)
class BurntInClock:
    text: str  # the date and time, as written in one frame
    day: Day
    clock: Clock
    weekday: int | None
    seconds: float  # into the recording, when the clock turned to that time

    def starts(self, zone: tzinfo, month_first: bool) -> list[datetime]:
        """The time of second 0; and its other reading, if day and month could be swapped."""
        days = list(dict.fromkeys(self.day.read(order) for order in (month_first, not month_first)))
        days = [day for day in days if day.weekday() == self.weekday] or days
        turned = (self.clock.on(day, zone).replace(microsecond=0).astimezone(UTC) for day in days)
        return [time - timedelta(seconds=round(self.seconds, 3)) for time in turned]


class _Stretch(NamedTuple):
    seconds: list[float]
    images: list[Image]
    changed: Image  # two masks: see `_changes`


class _Digit(NamedTuple):
    top: int
    height: int
    left: int
    right: int
    kind: int  # of change: see `_changes`
    ticks: Sequence[int]  # the frames in which it has just changed


class _ClockLayout(NamedTuple):
    reach: tuple[int, int]
    date_row: float = 0.0  # in digit heights below the time


def read_clock(play: Callable[[], Iterator[Frame]], read_line: ReadLine) -> BurntInClock | None:
    """None unless several frames agree on a clock that keeps pace with the recording."""
    window: deque[_Stretch] = deque(maxlen=_STRETCHES_AT_ONCE)
    for stretch in islice(_stretches(play()), _MAX_STRETCHES):
        window.append(stretch)
        seconds = np.concatenate([one.seconds for one in window])
        if len(window) < _STRETCHES_AT_ONCE:
            continue
        images = [image for one in window for image in one.images]
        changed = np.bitwise_or.reduce([one.changed for one in window])
        for digit in islice(_ticking_digits(changed, images, seconds), _MAX_CANDIDATES):
            if clock := _read_ticks(digit, images, seconds, read_line):
                return _to_the_frame(clock, digit, play(), (seconds[0], seconds[-1]))
    return None


def parse_clock(text: str, seconds: float = 0.0) -> BurntInClock | None:
    """The date and time in a recogniser's text, which may have lost its spaces."""
    text = re.sub(r"(?<=[\d:/])[Oo]|[Oo](?=[\d:/])", "0", text)
    text = re.sub(r"(?<=\d) ?([-:/]) ?(?=\d)", r"\1", text.replace("\uff1a", ":"))
    text = _GLUED_DATE.sub(r" \g<0> ", text)
    written = _CLOCK.search(text)
    clock = written and clock_at(text, written.start())
    if not (clock and clock.has_seconds):
        return None
    rest = f"{text[: clock.span[0]]}|{text[clock.span[1] :]}"
    if (day := next(days_in(rest), None)) is None:
        return None
    shown = f"{rest[slice(*day.span)]} {text[slice(*clock.span)]}"
    # A weekday stands after the date. Before it there may be a name, such as Sunset Road.
    weekday = weekday_in(rest[day.span[1] :][:6])
    return BurntInClock(shown, day, clock, weekday, seconds)


def _stretches(frames: Iterator[Frame]) -> Iterator[_Stretch]:
    previous = None
    for _, group in groupby(frames, lambda frame: frame.seconds // _STRETCH_SECONDS):
        seconds: list[float] = []
        images = []
        for frame in group:
            if not seconds or frame.seconds - seconds[-1] >= _SEARCH_STEP_SECONDS:
                seconds.append(frame.seconds)
                images.append(_brightness(frame.image(_MAX_SIDE)))
        changed = np.zeros((2, *images[0].shape), np.uint8)
        for pair in pairwise(images if previous is None else [previous, *images]):
            changed |= _changes(*pair)
        previous = images[-1]
        yield _Stretch(seconds, images, changed)


def _brightness(image: Image) -> Image:
    """The strongest channel, in which coloured text is as bright as white."""
    blue, green, red = cv2.split(image)
    return cv2.max(cv2.max(blue, green), red)


def _ticking_digits(changed: Image, images: Sequence[Image], seconds: Floats) -> Iterator[_Digit]:
    for kind, mask in enumerate(changed):
        joined = cv2.morphologyEx(mask, cv2.MORPH_CLOSE, np.ones((7, 3), np.uint8))
        spots = cv2.connectedComponentsWithStats(joined)[2][1:].tolist()
        for left, top, width, height, _ in sorted(spots, key=lambda spot: -spot[-1]):
            if _MIN_DIGIT_PX <= height <= min(_MAX_DIGIT_SHARE * len(mask), 4 * width):
                patches = [image[top : top + height, left : left + width] for image in images]
                if ticks := _ticks(patches, kind, seconds):
                    yield _Digit(top, height, left, left + width, kind, ticks)


def _to_the_frame(
    clock: BurntInClock, digit: _Digit, frames: Iterator[Frame], window: tuple[float, float]
) -> BurntInClock:
    """The search skipped frames, so it saw each tick a little late."""
    times, patches = [], []
    box = np.array([digit.left, digit.top, digit.right, digit.top + digit.height])
    for frame in takewhile(lambda frame: frame.seconds <= window[1], frames):
        if frame.seconds >= window[0]:
            scale = max(max(frame.size) / _MAX_SIDE, 1)
            times.append(frame.seconds)
            patches.append(_brightness(frame.crop(pixel_bounds(tuple(box * scale), frame.size))))
    seconds = np.array(times)
    if not (ticks := _ticks(patches, digit.kind, seconds)):
        return clock
    errors = (seconds[ticks] - clock.seconds + 0.5) % 1 - 0.5
    return replace(clock, seconds=clock.seconds + float(np.median(errors)))


def _changes(before: Image, after: Image) -> Image:
    """All changes, and those to or from white: text stands out there from traffic behind it."""
    changed = cv2.absdiff(before, after) > _MIN_CHANGE
    return np.stack([changed, changed & (cv2.max(before, after) > _MIN_WHITE)]).view(np.uint8)


def _ticks(patches: Sequence[Image], kind: int, seconds: Floats) -> list[int]:
    """The frames that change, if they come a second apart from the window's start to its end."""
    counts = np.array([np.count_nonzero(_changes(*pair)[kind]) for pair in pairwise(patches)])
    frames = np.flatnonzero(counts > _MIN_TICK_SHARE * counts.max()) + 1
    # A change may be smeared over two frames.
    ticks = frames[np.diff(seconds[frames], prepend=-1) > _TICK_JITTER_SECONDS]
    slack = max(_TICK_JITTER_SECONDS, float(np.median(np.diff(seconds))))
    gaps = np.diff([seconds[0], *seconds[ticks], seconds[-1]])
    is_steady = gaps.max() <= 1 + slack and bool((gaps[1:-1] >= _MIN_TICK_SECONDS).all())
    return ticks.tolist() if is_steady and 2 <= len(ticks) >= len(frames) / 2 else []


def _read_ticks(
    digit: _Digit, images: Sequence[Image], seconds: Floats, read_line: ReadLine
) -> BurntInClock | None:
    """Read one frame of each second. They must count up, from the same date and time."""
    middles = [(start + end) // 2 for start, end in pairwise([0, *digit.ticks, len(images)])]
    first_turn = float(np.median(seconds[list(digit.ticks)] - np.arange(len(digit.ticks)))) - 1
    for layout in _layouts(digit, images[middles[1]], read_line):
        texts = (_text(digit, layout, images[frame], read_line) for frame in middles)
        clocks = [parse_clock(text, first_turn + count) for count, text in enumerate(texts)]
        read = [clock for clock in clocks if clock]
        starts = [clock.starts(UTC, month_first=False)[0] for clock in read]
        for start, votes in Counter(starts).most_common(1):
            if votes >= max(_MIN_AGREEING_FRAMES, len(read) - 1):
                return read[starts.index(start)]
    return None


def _layouts(digit: _Digit, image: Image, read_line: ReadLine) -> Iterator[_ClockLayout]:
    """Those in which this frame shows a date and a time."""
    has_time = False
    for layout in map(_ClockLayout, _REACHES):
        text = _text(digit, layout, image, read_line)
        has_time |= bool(_CLOCK.search(text))
        if parse_clock(text):
            yield layout
    for row in _OTHER_ROWS if has_time else ():
        layout = _ClockLayout((10, 8), row)
        if parse_clock(_text(digit, layout, image, read_line)):
            yield layout


def _text(digit: _Digit, layout: _ClockLayout, image: Image, read_line: ReadLine) -> str:
    left, right = (
        digit.right + side * digit.height for side in (-layout.reach[0], layout.reach[1])
    )
    lines = []
    for row in dict.fromkeys((layout.date_row, 0.0)):
        top = digit.top + (row - _ROW_MARGIN) * digit.height
        line = crop(image, (left, top, right, top + (1 + 2 * _ROW_MARGIN) * digit.height))
        lines.append(read_line(cv2.cvtColor(line, cv2.COLOR_GRAY2BGR)))
    return " ".join(lines)
