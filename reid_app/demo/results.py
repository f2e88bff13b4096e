"""Keeps the demo's results apart from a user's own, and from those of an earlier demo."""

from sqlalchemy import delete

from reid_app.demo.road import CAMERA_NAMES
from reid_app.errors import InputError
from reid_app.storage.database import Database
from reid_app.storage.site import camera_names
from reid_app.storage.tables.matches import links
from reid_app.storage.tables.sightings import recordings, sightings


def refuse_real_data(location: str) -> None:
    with Database(location) as database, database.reading() as connection:
        others = [name for name in camera_names(connection) if name not in CAMERA_NAMES]
    if others:
        raise InputError(
            f"{database.name}: holds the camera {others[0]!r}, and the demo's made-up vehicles"
            " would mix with its results; choose another --db"
        )


def forget_earlier_demo(location: str) -> None:
    """Every demo road has the same cameras and clock, so two would be matched with each other."""
    with Database(location) as database, database.writing() as connection:
        for camera in (sightings.c.camera, recordings.c.camera, links.c.from_camera):
            connection.execute(delete(camera.table).where(camera.in_(CAMERA_NAMES)))
