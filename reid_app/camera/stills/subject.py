"""Finds the vehicle that a photo was taken of, and reads its plate."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reid_app.camera.gallery import Snapshot
from reid_app.camera.networks import Networks
from reid_app.camera.plate_owner import own_plate
from reid_app.camera.presets import Budget
from reid_app.camera.stills.backdrop import Outline
from reid_app.camera.stills.candidates import PhotoVehicle, Ranker, detect_vehicles
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.camera import Camera
from reid_app.geometry.boxes import areas, centres, coverage
from reid_app.plates.engine import PlateBox, Reading
from reid_app.plates.repeats import are_unrelated
from reid_app.records import MOTOR_VEHICLES, Box, Image, ObjectClass, Plate
from reid_app.sources.photos import Photo
from reid_app.tracking.zones import Scene
from reid_app.vision.images import crop, pixel_bounds, size_of

_MARGIN = 0.12  # a box often ends above the bumper, and the plate with it
_MAX_READ_VEHICLES = 3
# A lesser vehicle is taken for its legible plate only if it has this share of the first's merit,
_RIVAL_SHARE = 0.7
_FOLLOWER_SHARE = 0.25  # or this share, if the first has had its own photos
_WHOLE_PHOTO_SIDE_PX = 416
_VEHICLE_AROUND_PLATE = np.array([-2.1, -2.6, 2.1, 0.8])  # a car's, in widths of its plate
_PLATE_CROP_SHARE = 0.5  # of a photo's width: a plate that fills more leaves no vehicle to see
_ON_VEHICLE_COVERAGE = 0.9


@dataclass(frozen=True, eq=False)
class Shot:
    """One photo's vehicle."""

    time: float
    box: Box  # in the photo
    object_class: ObjectClass | None
    view: Snapshot  # the vehicle and a margin
    plate_box: Box | None = None  # in `view`
    reading: Reading | None = None
    read: Plate | None = None  # from this photo alone
    stated: Plate | None = None  # by the camera
    is_guess: bool = False  # no vehicle was found, so `box` is all the photo
    shows_only_plate: bool = False

    @property
    def plate(self) -> Plate | None:
        return self.stated or self.read

    def tight_plate_box(self) -> Box | None:
        """In the pixels of `view.tight()`."""
        corner = np.tile(self.view.box[:2], 2)
        return self.plate_box and tuple((self.plate_box - corner).tolist())


@dataclass(frozen=True, eq=False)
class _Search:
    photo: Photo
    outline: Outline
    ranked: list[PhotoVehicle]
    has_had_its_photos: Callable[[Plate], bool]

    def is_new(self, plate: Plate | None) -> bool:
        return plate is not None and not self.has_had_its_photos(plate)

    def carries(self, vehicle: PhotoVehicle, plate: Box) -> bool:
        view = _view(self.photo, vehicle, self.ranked)
        return own_plate([PlateBox(_moved(plate, view, -1), 1.0)], view) is not None


class SubjectFinder:
    def __init__(
        self, networks: Networks, camera: Camera, budget: Budget, watch: Stopwatch
    ) -> None:
        self._networks, self._camera, self._budget, self._watch = networks, camera, budget, watch
        self._ranker = Ranker(camera)
        self.backdrop = self._ranker.backdrop

    def find(
        self,
        photo: Photo,
        outline: Outline,
        moments_away: Sequence[Outline] = (),
        has_had_its_photos: Callable[[Plate], bool] = lambda _: False,
    ) -> Shot | None:
        """None if nothing passes. `moments_away` are the photos just before and after."""
        size = size_of(photo.image)
        with self._watch.stage("detect"):
            found = detect_vehicles(self._networks.detector, photo.image)
            ranked = self._ranker.rank(found, size, outline, moments_away)
        with self._watch.stage("read plates"):
            search = _Search(photo, outline, ranked, has_had_its_photos)
            shot = self._bearer(search) if photo.stated else self._foremost(search)
        self._ranker.note(outline, size, shot.box if shot and shot.object_class else None)
        return shot

    def _foremost(self, search: _Search) -> Shot | None:
        passing = [one for one in search.ranked if not one.is_parked][:_MAX_READ_VEHICLES]
        if not passing:
            return self._undetected(search, None)
        first = self._shoot(search, passing[0])
        if search.is_new(first.read):
            return first
        least = passing[0].merit * (_FOLLOWER_SHARE if first.read else _RIVAL_SHARE)
        others = (self._shoot(search, one) for one in passing[1:] if one.merit >= least)
        best = next((one for one in others if search.is_new(one.read)), first)
        return best if best.read else self._undetected(search, best) or best

    def _bearer(self, search: _Search) -> Shot:
        """The vehicle with a plate that the camera states: by its place, else by reading it."""
        fresh = [one for one in search.photo.stated if search.is_new(one.plate)]
        placed = [
            (candidate, stated)
            for candidate in search.ranked
            for stated in search.photo.stated
            if stated.box and search.carries(candidate, stated.box)
        ]
        if placed:
            candidate, stated = min(placed, key=lambda p: (p[0].is_parked, p[1] not in fresh))
            return replace(self._shoot(search, candidate, stated.box), stated=stated.plate)
        plates, shots = [one.plate for one in fresh or search.photo.stated], []
        for candidate in search.ranked[:_MAX_READ_VEHICLES]:
            shot = self._shoot(search, candidate)
            if plate := _among(shot.read, plates):
                return replace(shot, stated=plate)
            shots += [] if candidate.is_parked else [shot]
        best = shots[0] if shots else None
        lone = self._undetected(search, best)
        if lone and (best is None or _among(lone.read, plates)):
            best = lone
        best = best or whole_shot(search.photo)
        return replace(best, stated=_among(best.read, plates) or plates[0])

    def _undetected(self, search: _Search, best: Shot | None) -> Shot | None:
        """A vehicle that the detector missed, as at night or in a close-up, by its plate."""
        if (engine := self._networks.plates) is None:
            return None
        image = search.photo.image
        read: dict[Box, Plate | None]
        if best is None:
            read = {box: plate for plate, box in engine.read_photo(image)}
        else:
            read = {found.box: None for found in engine.find(image, _WHOLE_PHOTO_SIDE_PX)}
        taken = np.array([one.box for one in search.ranked]).reshape(-1, 4)
        for box, known in read.items():
            around = _vehicle_around(box, image)
            is_taken = (coverage(np.array([box]), taken) >= _ON_VEHICLE_COVERAGE).any()
            is_lesser = best and areas(np.array(around)) < areas(np.array(best.box))
            if not (is_taken or is_lesser or self._is_scenery(search, box)):
                shot = self._shoot(search, PhotoVehicle(around, None, 0), box)
                if plate := known or shot.read:
                    is_crop = box[2] - box[0] > _PLATE_CROP_SHARE * image.shape[1]
                    return replace(shot, read=plate, shows_only_plate=is_crop)
        return None

    def _is_scenery(self, search: _Search, plate: Box) -> bool:
        """A sign, the caption that a camera burns in, or the plate of a parked vehicle."""
        boxes, scene = np.array([plate]), Scene(None, self._camera.zones)
        is_fixed = self.backdrop.standing(search.outline, boxes)[1]
        return bool(is_fixed[0] or scene.within(boxes, "ignore")[0])

    def _shoot(self, search: _Search, one: PhotoVehicle, known: Box | None = None) -> Shot:
        view, engine = _view(search.photo, one, search.ranked), self._networks.plates
        shot = Shot(view.seconds, one.box, one.object_class, replace(view, image=view.image.copy()))
        if engine is None or one.object_class not in (None, *MOTOR_VEHICLES):
            return shot
        if known:
            found: PlateBox | None = PlateBox(_moved(known, view, -1), 1.0)
        else:
            free = [
                each
                for each in engine.find(view.image, self._budget.plate_detector_side)
                if one.is_parked or not self._is_scenery(search, _moved(each.box, view, 1))
            ]
            found = own_plate(free, view)
        if found is None:
            return shot
        shot = replace(shot, plate_box=found.box)
        if reading := engine.read(view.image, found):
            vote = engine.vote()
            vote.add(reading)
            shot = replace(shot, reading=reading, read=vote.result())
        return shot


def whole_shot(photo: Photo) -> Shot:
    whole = PhotoVehicle((0, 0, *size_of(photo.image)), None, 0)
    return Shot(photo.time, whole.box, None, _view(photo, whole, ()), is_guess=True)


def _view(photo: Photo, one: PhotoVehicle, ranked: Sequence[PhotoVehicle]) -> Snapshot:
    size = size_of(photo.image)
    bounds = pixel_bounds(one.box, size, _MARGIN)
    corner = np.tile(bounds[:2], 2)
    neighbours = np.array([other.box for other in ranked if other is not one]).reshape(-1, 4)
    return Snapshot(
        photo.time,
        crop(photo.image, bounds),
        tuple((one.box - corner).tolist()),
        neighbours - corner,
        size=float(np.sqrt(areas(np.array(one.box)))),
        is_whole=not Scene(size).at_border(np.array(one.box)).any(),
        bounds=bounds,
    )


def _moved(box: Box, view: Snapshot, sign: int) -> Box:
    """From the view's pixels to the photo's, or with a sign of -1 the other way."""
    return tuple((box + sign * np.tile(view.bounds[:2], 2)).tolist())


def _vehicle_around(plate: Box, image: Image) -> Box:
    box = np.tile(centres(np.array(plate)), 2) + _VEHICLE_AROUND_PLATE * (plate[2] - plate[0])
    return pixel_bounds(tuple(box), size_of(image))


def _among(read: Plate | None, stated: Sequence[Plate]) -> Plate | None:
    return next((one for one in stated if read and not are_unrelated(read.text, one.text)), None)
