"""Tracks in the text format of the AI City Challenge."""

from typing import TextIO

import numpy as np

from reid_app.storage.database import Connection
from reid_app.storage.exports import tracks_of
from reid_app.storage.site import camera_names


def write_aicity(connection: Connection, file: TextIO) -> None:
    """Lines of `camera identity frame x y w h X Y`."""
    for number, camera in enumerate(camera_names(connection), start=1):
        for identity, path in tracks_of(connection, camera):
            corners = np.rint(path.boxes).astype(int)
            ground = np.full((len(path), 2), np.nan) if path.ground_m is None else path.ground_m
            start = f"{number} {identity}"
            for frame, (left, top, right, bottom), (x, y) in zip(
                path.frames.tolist(), corners.tolist(), ground.tolist(), strict=True
            ):
                place = "-1 -1" if np.isnan(x) else f"{x:.3f} {y:.3f}"
                file.write(f"{start} {frame} {left} {top} {right - left} {bottom - top} {place}\n")
