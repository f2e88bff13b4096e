"""Finds the vehicle in the one picture that a log or an event gives of a passage."""

from dataclasses import replace

import numpy as np

from reid_app.camera.networks import Networks
from reid_app.camera.presets import BUDGETS
from reid_app.camera.stills.backdrop import Outline
from reid_app.camera.stills.bursts import described
from reid_app.camera.stills.subject import Shot, SubjectFinder, whole_shot
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.camera import Camera
from reid_app.config.site import Site
from reid_app.geometry.boxes import areas
from reid_app.records import MOTOR_VEHICLES, Box, Image, Sighting
from reid_app.sources.photos import Photo, StatedPlate
from reid_app.vision.images import size_of

_MIN_SCENE_PX = 480  # cameras and their software make smaller pictures only as crops
_MAX_SCENE_SHARE = 0.6  # of the picture's area: a vehicle that fills more is cropped already


class SinglePictures:
    """The networks load when they are first needed, and all the cameras share them."""

    def __init__(self, site: Site) -> None:
        self._site = site
        self._loaded: Networks | None = None
        self._finders: dict[str, SubjectFinder] = {}

    def describe(self, stated: Sighting, image: Image, plate_box: Box | None = None) -> Sighting:
        """With its pictures and embedding, and what the camera left out, the plate included."""
        photo = self._photo(stated, image, plate_box)
        shot = self._find(stated, photo) or whole_shot(photo)
        if max(size_of(image)) < _MIN_SCENE_PX:  # a crop, so all of it is the vehicle
            shot = replace(shot, is_guess=False)
        return described(replace(stated, plate=stated.plate or shot.read), [shot], self._networks)

    def vehicle_in_scene(self, stated: Sighting, image: Image) -> Shot | None:
        """None where the picture is best taken whole: it is a crop, or nothing is found in it."""
        if max(size := size_of(image)) < _MIN_SCENE_PX:
            return None
        shot = self._find(stated, self._photo(stated, image, None))
        if shot is None or shot.object_class is None:
            return None
        return shot if areas(np.array(shot.box)) <= _MAX_SCENE_SHARE * size[0] * size[1] else None

    @property
    def _networks(self) -> Networks:
        self._loaded = self._loaded or Networks(self._site, Camera(), threads=1)
        return self._loaded

    def _photo(self, stated: Sighting, image: Image, plate_box: Box | None) -> Photo:
        plates = (StatedPlate(stated.plate, plate_box),) if stated.plate else ()
        return Photo(stated.time, image, plates).turned(self._settings(stated.camera).rotate)

    def _find(self, stated: Sighting, photo: Photo) -> Shot | None:
        if stated.object_class not in (None, *MOTOR_VEHICLES):
            return None
        if (name := stated.camera) not in self._finders:
            settings, budget = self._settings(name), BUDGETS[self._site.preset]
            self._finders[name] = SubjectFinder(self._networks, settings, budget, Stopwatch())
        return self._finders[name].find(photo, Outline.of(photo))

    def _settings(self, camera: str) -> Camera:
        return self._site.cameras.get(camera) or Camera()
