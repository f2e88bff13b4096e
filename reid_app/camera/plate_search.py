"""Reads a tracklet's plate from its snapshots, best first, until the vote is settled."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reid_app.camera.gallery import Snapshot
from reid_app.camera.legibility import LegibilityMap
from reid_app.camera.plate_advice import PlateAdvisor
from reid_app.camera.plate_owner import own_plate
from reid_app.camera.presets import Budget
from reid_app.camera.scenery import Scenery
from reid_app.plates.engine import PlateBox, PlateEngine
from reid_app.records import Box, Floats, Image, Plate
from reid_app.sources.frames import Frame
from reid_app.tracking.tracker import Tracklet
from reid_app.vision.images import crop

_MIN_VEHICLE_WIDTH_PX = 70  # even a motorcycle's plate is illegible below this
_KNOWN_SCORE = 1.0  # of a plate that was legible when it gave its vehicle away
PLATE_PICTURE_MARGIN = 0.15


@dataclass(frozen=True)
class PlateSearch:
    plate: Plate | None
    picture: Image | None
    boxes: dict[Snapshot, Box]  # where a plate was found, read or not


@dataclass(frozen=True)
class PlateSearcher:
    """One camera's plate reading."""

    engine: PlateEngine
    budget: Budget
    scenery: Scenery
    legibility: LegibilityMap
    advisor: PlateAdvisor

    def observe(self, frame: Frame, moving: Floats, *, is_idle: bool) -> None:
        """A stopped run resumes on an empty road knowing nothing, so every run forgets there."""
        if is_idle:
            self.scenery.forget()
            self.legibility.forget()
        self.scenery.observe(frame)
        self.advisor.observe(frame, moving)

    def search(self, tracklet: Tracklet, snapshots: Sequence[Snapshot]) -> PlateSearch:
        large = [shot for shot in snapshots if shot.box[2] - shot.box[0] >= _MIN_VEHICLE_WIDTH_PX]
        search, outcomes = self._read(tracklet, self.legibility.worth_searching(tracklet, large))
        self.legibility.learn(tracklet, outcomes)
        self.advisor.note(tracklet, snapshots, search.plate)
        return search

    def _read(
        self, tracklet: Tracklet, waiting: list[Snapshot]
    ) -> tuple[PlateSearch, Mapping[Snapshot, bool]]:
        """Also whether each snapshot that was tried gave a reading."""
        vote = self.engine.vote()
        boxes: dict[Snapshot, Box] = {}
        outcomes: dict[Snapshot, bool] = {}
        pictures: list[tuple[float, Image]] = []
        patience = 1 if self.legibility.reads_nothing else self.budget.empty_plate_searches
        while waiting and patience > 0 and not vote.settled:
            tried_in_vain = [shot for shot, was_read in outcomes.items() if not was_read]
            shot = _most_promising(waiting, tried_in_vain)
            waiting.remove(shot)
            found = self._find(tracklet, shot)
            reading = self.engine.read(shot.image, found) if found else None
            outcomes[shot] = reading is not None
            if found:
                boxes[shot] = found.box
            if found and reading:
                vote.add(reading)
                picture = crop(shot.image, found.box, PLATE_PICTURE_MARGIN)
                pictures.append((reading.weight, picture))
            else:
                # A plate in plain view that cannot be read is seldom better in a worse view.
                patience -= 2 if found and shot.is_whole else 1
        plate = vote.result()
        best = max(pictures, key=lambda pair: pair[0])[1] if plate else None
        return PlateSearch(plate, best, boxes), outcomes

    def _find(self, tracklet: Tracklet, shot: Snapshot) -> PlateBox | None:
        known = [PlateBox(shot.plate, _KNOWN_SCORE)] if shot.plate else []
        found = known or self.engine.find(shot.image, self.budget.plate_detector_side)
        carried = [one for one in found if not self.scenery.stays_behind(one.box, shot, tracklet)]
        return own_plate(carried, shot)


def _most_promising(waiting: Sequence[Snapshot], tried_in_vain: Sequence[Snapshot]) -> Snapshot:
    """The largest view; but what hid the plate a moment ago probably still does."""

    def promise(shot: Snapshot) -> float:
        gap = min((abs(shot.seconds - other.seconds) for other in tried_in_vain), default=1.0)
        return float(shot.worth_for_plates * gap**0.25)

    return max(waiting, key=promise)
