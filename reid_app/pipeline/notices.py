"""Advice that a site is given once, and not at every run."""

import logging

from sqlalchemy import Connection

from reid_app.config.site import Site
from reid_app.storage.site import load_setting, save_setting

log = logging.getLogger(__name__)

_TOLD_OF_OSNET = "told_of_osnet"


def tell_of_osnet(connection: Connection, site: Site) -> None:
    """If it follows people in pictures with the built-in features."""
    cameras = (camera for camera in site.cameras.values() if not camera.detections)
    follows_people = any("person" in camera.classes for camera in cameras)
    is_built_in = site.models.person.embedder is None
    if follows_people and is_built_in and not load_setting(connection, _TOLD_OF_OSNET):
        save_setting(connection, _TOLD_OF_OSNET, True)
        log.warning(
            'People are told apart better with embedder = "osnet" under [models.person]. '
            "It is not the default, because it was trained on data that is for research only."
        )
