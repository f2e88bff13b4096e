"""Tells which of the site's cameras a cell, a sheet's name or a title means."""

import re
from collections.abc import Collection

from reid_app.sources.logs.headers import ranks
from reid_app.sources.logs.tables import TextTable
from reid_app.sources.vocabulary import fold, words

_LABEL = re.compile(r"^(site|camera|camara|cam|channel|canal|location|local|station|ponto|posto)")


def camera_named(text: str, cameras: Collection[str]) -> str | None:
    """The one camera that the text names. "Site A" is A, unless a camera has that very name."""
    if text in cameras:
        return text
    for simplified in (fold, _unlabelled):
        name = simplified(text)
        if name and (alike := [camera for camera in cameras if simplified(camera) == name]):
            return alike[0] if len(alike) == 1 else None
    return None


def camera_of_table(table: TextTable, cameras: Collection[str]) -> str | None:
    """The camera that begins the sheet's name, as in "Site A NB", or follows "Site:" in a title."""
    labelled = [value for label, value in table.settings() if "camera" in ranks(label)]
    for text in (table.sheet, *labelled):
        parts = words(text)
        for name in (text, *(" ".join(parts[:count]) for count in range(len(parts), 0, -1))):
            if camera := camera_named(name, cameras):
                return camera
    return None


def site_camera(name: str, cameras: Collection[str]) -> str:
    """As `camera_named`, but raises ValueError where that gives None."""
    if camera := camera_named(name, cameras):
        return camera
    if not name:
        raise ValueError("the camera is empty")
    problem = (
        f"the site file has no camera {name[:60]!r} (known: {', '.join(cameras)}); "
        "add it there, or use --camera NAME if the log is from one camera"
    )
    if not name.isascii():
        problem += ". If its letters are garbled, use --encoding"
    raise ValueError(problem)


def _unlabelled(name: str) -> str:
    bare = _LABEL.sub("", fold(name))
    return bare.lstrip("0") or bare
