"""Finds the plate that a camera put in a photo's name, and is not fooled by the camera's own."""

import re
from collections.abc import Callable, Iterable

from reid_app.sources.logs.values import parse_plate

_PART = re.compile(r"[A-Z0-9]+")
_HYPHENATED = re.compile(r"(?<![A-Z0-9])([A-Z]{3})[- ](\d[A-Z\d]\d\d)(?![A-Z0-9])")
_HIKVISION = re.compile(r"(?<![A-Z0-9])\d{17}_([^_]+)_VEHICLE_DETECTION")
# CAM0001 and IMG-0042 have the form of a Brazilian plate.
_DEVICE_OR_COUNTER = re.compile(
    r"(CAM(ERA)?|CH(ANNEL|N)?|IMG|DSC[A-Z]?|PIC|SNAP|IPC|LPR|DVR|NVR|LANE|FAIXA|PISTA|FOTO)\d+"
)
_MIN_CHARACTERS = 5
_SAME_NAME_MINUTES = 3  # a text in the names of this many minutes, and nearly all, is the camera's
_SAME_NAME_SHARE = 0.9


class NamedPlates:
    """For one camera's names, each without its time."""

    def __init__(self, is_plate: Callable[[str], bool], own_names: Iterable[str]) -> None:
        self._is_plate = is_plate
        self._own = {"".join(_PART.findall(name.upper())) for name in own_names}

    def learn(self, names: Iterable[tuple[float, str]]) -> None:
        """From times and names: what nearly all of them share is no plate."""
        by_minute: dict[float, set[str]] = {}
        for time, name in names:
            by_minute.setdefault(time // 60, set()).update(self._candidates(name))
        if len(by_minute) >= _SAME_NAME_MINUTES:
            minutes = list(by_minute.values())
            for text in minutes[0] | minutes[-1]:
                if sum(text in texts for texts in minutes) >= _SAME_NAME_SHARE * len(minutes):
                    self._own.add(text)

    def plate_in(self, name: str, without_time: str) -> str | None:
        if found := _HIKVISION.search(name.upper()):  # its place says that it is a plate
            text = parse_plate("".join(_PART.findall(found[1])))
            if text and len(text) >= _MIN_CHARACTERS and not text.isdigit() and not text.isalpha():
                return text
        texts = [text for text in self._candidates(without_time) if text not in self._own]
        return texts[-1] if texts else None

    def _candidates(self, name: str) -> list[str]:
        return [
            text
            for text in _PART.findall(_HYPHENATED.sub(r"\1\2", name.upper()))
            if len(text) >= _MIN_CHARACTERS and not text.isdigit() and not text.isalpha()
            if not _DEVICE_OR_COUNTER.fullmatch(text) and self._is_plate(text)
        ]
