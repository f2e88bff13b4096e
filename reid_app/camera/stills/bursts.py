"""Joins the photos of one vehicle into a burst, and makes one sighting of it."""

import math
from collections import Counter
from dataclasses import dataclass, field, replace

import numpy as np

from reid_app.camera.networks import Networks
from reid_app.camera.plate_search import PLATE_PICTURE_MARGIN
from reid_app.camera.stills.subject import Shot
from reid_app.geometry.boxes import centres, paired_iou
from reid_app.plates.repeats import REPEAT_SECONDS, are_unrelated, is_repeat
from reid_app.plates.voting import SURE
from reid_app.records import ObjectClass, Plate, Sighting, class_group
from reid_app.vision.colour import stripe_histograms
from reid_app.vision.descriptions import describe_crops
from reid_app.vision.images import crop, encode_jpeg

BURST_SECONDS = 2.0  # between two photos of a vehicle whose plate does not join them
PICTURE_SIDE_PX, PLATE_PICTURE_SIDE_PX = 640, 320
_INSTANT_SECONDS = 0.35  # no vehicle takes another's place this fast, whatever a flash does to it
_SAME_PLACE_IOU = 0.3
_SAME_COLOURS = 0.85  # cosine of two crops' histograms
_KEPT_SHOTS = 8  # of a vehicle that waits before the camera
_DESCRIBED_SHOTS = 2
_MIN_TRAVEL = 0.1  # in the vehicle's own size; less is the detector's jitter


@dataclass(eq=False)
class Burst:
    shots: list[Shot] = field(default_factory=list)  # the first, the last, and the best between
    photos: list[tuple[str, float]] = field(default_factory=list)  # the key and time of each

    def add(self, shot: Shot, key: str) -> None:
        self.photos.append((key, shot.time))
        self.shots = sorted([*self.shots, shot], key=lambda one: one.time)
        if len(self.shots) > _KEPT_SHOTS:
            between = self.shots[1:-1]
            self.shots.remove(min(between, key=lambda one: (bool(one.plate), one.view.size)))

    def gap_seconds(self, time: float) -> float:
        return min(abs(time - one.time) for one in self.shots)

    def has_plate(self, plate: Plate) -> bool:
        return any(one.plate and is_repeat(one.plate, plate) for one in self.shots)

    def likeness(self, shot: Shot) -> float:
        """Above 0 if the shot is of this vehicle; the more, the surer."""
        gap = self.gap_seconds(shot.time)
        if shot.plate and gap <= REPEAT_SECONDS and self.has_plate(shot.plate):
            return math.inf
        if gap > BURST_SECONDS or any(_plates_differ(one, shot) for one in self.shots):
            return 0.0
        return max(_likeness(one, shot) for one in self.shots)

    def sighting(self, camera: str, ref: str, networks: Networks) -> Sighting:
        first, last = self.shots[0].time, self.shots[-1].time
        bare = Sighting(camera, ref, first, first, last, heading_deg=self._heading_deg())
        return described(replace(bare, plate=self._plate(networks)), self.shots, networks)

    def _plate(self, networks: Networks) -> Plate | None:
        """The camera's own reads stand; ours choose between them, and say how sure they are."""
        if networks.plates is None:
            return None
        vote = networks.plates.vote()
        for shot in self.shots:
            if shot.reading:
                vote.add(shot.reading)
        reads = [shot.read for shot in self.shots if shot.read]
        ours = vote.result() or max(reads, key=lambda one: one.confidence or 0, default=None)
        counts = Counter(shot.stated.text for shot in self.shots if shot.stated)
        if not counts:
            return ours
        text = max(counts, key=lambda t: ("?" not in t, counts[t], bool(ours and ours.text == t)))
        return ours if ours and ours.text == text and _is_sure(ours) else Plate(text)

    def _heading_deg(self) -> float | None:
        shots = [shot for shot in self.shots if shot.object_class]
        if len(shots) < 2 or shots[0].time == shots[-1].time:
            return None
        across, down = centres(np.array(shots[-1].box)) - centres(np.array(shots[0].box))
        has_moved = math.hypot(across, down) >= _MIN_TRAVEL * shots[0].view.size
        return math.degrees(math.atan2(down, across)) % 360 if has_moved else None


def described(stated: Sighting, shots: list[Shot], networks: Networks) -> Sighting:
    """With its pictures and embedding, and its class and body unless those are stated."""
    plated = [shot for shot in shots if shot.plate_box and shot.read]
    clearest = max(plated, key=lambda one: one.reading.weight if one.reading else 0, default=None)
    if clearest and clearest.plate_box:
        picture = crop(clearest.view.image, clearest.plate_box, PLATE_PICTURE_MARGIN)
        stated = replace(stated, plate_picture=encode_jpeg(picture, PLATE_PICTURE_SIDE_PX))
    views = [shot for shot in shots if not shot.shows_only_plate]
    views.sort(key=lambda one: (one.is_guess, not one.object_class, -one.view.worth_for_embedding))
    if not views:
        return stated
    stated = replace(stated, picture=encode_jpeg(views[0].view.image, PICTURE_SIDE_PX))
    # An empty road's embedding would be like that of every other vehicle that was not found.
    best = [shot for shot in views[:_DESCRIBED_SHOTS] if not shot.is_guess]
    classes = Counter(shot.object_class for shot in views if shot.object_class)
    votes: dict[ObjectClass, float] = {name: n / classes.total() for name, n in classes.items()}
    group = class_group(stated.object_class or next(iter(votes), None))
    if not best or group not in networks.embedders:
        return stated
    description = describe_crops(
        networks.embedders[group],
        [shot.view.tight() for shot in best],
        [shot.tight_plate_box() for shot in best],
        votes=votes,
        stated_class=stated.object_class,
    )
    return replace(description.applied_to(stated), body=stated.body or description.body)


def _plates_differ(first: Shot, second: Shot) -> bool:
    """A near miss is a misread, unless we have read both plates well: a fleet's are alike."""
    one, other = first.plate, second.plate
    if one and other and are_unrelated(one.text, other.text):
        return True
    one, other = first.read, second.read
    if not (one and other and _is_sure(one) and _is_sure(other)) or is_repeat(one, other):
        return False
    return are_unrelated(one.text, other.text) or abs(first.time - second.time) > _INSTANT_SECONDS


def _is_sure(plate: Plate) -> bool:
    return (plate.confidence or 0) >= SURE


def _likeness(first: Shot, second: Shot) -> float:
    gap = abs(first.time - second.time)
    if any(one.shows_only_plate or one.is_guess for one in (first, second)):
        return _SAME_COLOURS if gap <= _INSTANT_SECONDS else 0.0
    colours = float(stripe_histograms(first.view.tight()) @ stripe_histograms(second.view.tight()))
    overlap = float(paired_iou(np.array(first.box), np.array(second.box)))
    is_in_place = overlap >= _SAME_PLACE_IOU and gap <= _INSTANT_SECONDS
    is_misread = bool(first.read and second.read) and gap <= BURST_SECONDS
    is_alike = colours >= _SAME_COLOURS and gap <= BURST_SECONDS
    return colours + overlap if is_in_place or is_misread or is_alike else 0.0
