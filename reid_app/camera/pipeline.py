"""One camera's frames in, and a sighting out for each object once it has left."""

import math
from collections.abc import Iterable
from functools import partial

import numpy as np

from reid_app.camera.close_up import with_close_up_vote
from reid_app.camera.describing import Describer, Origin
from reid_app.camera.detection import MotionGatedDetector
from reid_app.camera.duplicates import DuplicateFilter
from reid_app.camera.gallery import CropGallery
from reid_app.camera.legibility import LegibilityMap
from reid_app.camera.networks import Networks
from reid_app.camera.people import OsnetForTracking, tracks_with_osnet, with_network
from reid_app.camera.plate_advice import PlateAdvisor
from reid_app.camera.plate_search import PlateSearcher
from reid_app.camera.presets import BUDGETS
from reid_app.camera.scenery import Scenery
from reid_app.camera.steadiness import ViewMonitor
from reid_app.camera.stopwatch import Stopwatch
from reid_app.camera.turn_probe import TurnProbe
from reid_app.config.site import Site
from reid_app.records import Floats, Sighting, Size, class_group
from reid_app.sources.frames import Frame
from reid_app.tracking.tracker import TrackedBox, Tracker, Tracklet
from reid_app.vision.embedders import FEATURES
from reid_app.vision.images import pixel_bounds

_MAX_PASSAGE_SECONDS = 45.0  # what stays longer is parked or queuing, and holds no matches back
_MAX_STAY_SECONDS = 6 * 3600  # a trajectory has a row a frame, so a parked car's must end some time
_PAUSE_PER_LAG = 1.0  # a live camera that lags spaces its passes out, rather than lose a stretch
_DESCRIBED_A_LIVE_FRAME = 1  # many tracks may end at once, and would hold up the next frames
_INTERVAL_SLACK = 0.85  # frames seldom fall on the interval; slightly early beats a frame late


class CameraPipeline:
    def __init__(
        self, site: Site, origin: Origin, size: Size, networks: Networks, watch: Stopwatch
    ) -> None:
        camera = origin.settings
        self._budget = budget = BUDGETS[site.preset]
        self._origin, self._classes, self._watch = origin, camera.classes, watch
        scenery = Scenery(size, camera.zones)
        self._detector = MotionGatedDetector(networks, budget, watch, scenery, camera.zones)
        self._networks = networks
        self._view = ViewMonitor(origin.camera, size)
        tracking, self._osnet = site.tracking, None
        if tracks_with_osnet(site, camera):
            tracking = with_network(tracking)
            self._osnet = OsnetForTracking(networks.embedders["person"])
        self._tracker = Tracker(tracking, size, zones=camera.zones, line=camera.line)
        self._gallery = CropGallery(budget.snapshots)
        self._plates = None
        if engine := networks.plates:
            advisor = PlateAdvisor(
                TurnProbe(engine, budget.plate_detector_side), origin.camera, camera.rotate
            )
            self._plates = PlateSearcher(engine, budget, scenery, LegibilityMap(size), advisor)
        self._describer = Describer(self._plates, networks.embedders, budget, watch)
        self._undescribed: list[Tracklet] = []
        self._duplicates = DuplicateFilter()
        self._next_pass_seconds = 0.0
        self._period = 0.0
        self._latest = 0, 0.0  # the last frame's number and seconds
        self.latest_pass: tuple[float, list[TrackedBox]] = -math.inf, []  # its seconds and boxes
        self.resumable_seconds = 0.0  # a new pipeline that starts here reports what this will

    @property
    def settled_seconds(self) -> float:
        """Every passage before this has been reported."""
        now = self._next_pass_seconds
        return min(now, self._gallery.earliest_seconds(after=now - _MAX_PASSAGE_SECONDS))

    def feed(self, frame: Frame, lag_seconds: float | None = None) -> list[Sighting]:
        """A live camera says how old the frame is, and its work is paced so as to lose none."""
        self._latest = frame.number, frame.seconds
        is_due = frame.seconds >= self._next_pass_seconds
        if is_due:
            self._pass(frame, lag_seconds or 0)
            self._undescribed += self._ended(frame.seconds)
        count = len(self._undescribed) if lag_seconds is None else _DESCRIBED_A_LIVE_FRAME
        tracklets, self._undescribed = self._undescribed[:count], self._undescribed[count:]
        sightings, now = self._describe(tracklets), self._origin.start_time + frame.seconds
        return sightings + self._duplicates.release(now) if is_due else sightings

    def finish(self) -> list[Sighting]:
        self._view.finish()
        self._tracker.coast(*self._latest)
        tracklets, self._undescribed = self._undescribed + self._tracker.finish(), []
        last = self._describe(tracklets) + self._duplicates.release(math.inf)
        if self._plates:
            self._plates.advisor.finish()
        return last

    def _pass(self, frame: Frame, lag_seconds: float) -> None:
        """Detect and track, and decide when to do so next."""
        was_idle = self._tracker.is_idle and self._duplicates.is_empty and self._view.is_home
        if self._tracker.is_idle:  # so a run that resumes here counts periods the same way
            self._period = frame.seconds // _MAX_STAY_SECONDS
        found = self._detector.detect(frame)
        with self._watch.stage("track"):
            detections, image = found.detections, found.image
            shift: Floats | None = np.zeros(2)
            if found.is_fresh:
                shift = self._view.update(frame.seconds, found.view, detections.boxes)
            embed = partial(self._osnet or self._embed, frame)
            tracked = self._tracker.update(*self._latest, detections, image, embed, shift)
            self.latest_pass = frame.seconds, tracked
            if found.is_fresh:
                self._gallery.offer(frame, tracked, found.lone_plates)
        if was_idle and found.is_fresh and found.is_still and not len(found.detections):
            self.resumable_seconds = frame.seconds
        if self._plates:
            with self._watch.stage("read plates"):
                is_idle = self.resumable_seconds == frame.seconds
                self._plates.observe(frame, found.moving, is_idle=is_idle)
        interval = max(self._interval_seconds() * _INTERVAL_SLACK, lag_seconds * _PAUSE_PER_LAG)
        self._next_pass_seconds = frame.seconds + interval

    def _embed(self, frame: Frame, boxes: Floats) -> Floats:
        """Only for the tracker's "network" part. One network serves all classes."""
        embedder = self._describer.embedders[class_group(self._classes[0])]
        crops = [frame.crop(pixel_bounds(tuple(box), frame.size)) for box in boxes]
        return np.array([embedder.describe([crop]).vector[FEATURES] for crop in crops])

    def _ended(self, seconds: float) -> list[Tracklet]:
        """Finished tracklets; and every few hours, when nothing passes, the standing ones too."""
        period = seconds // _MAX_STAY_SECONDS
        is_passing = self._gallery.earliest_seconds(after=seconds - _MAX_PASSAGE_SECONDS) <= seconds
        if period == self._period or is_passing:
            return self._tracker.pop_finished()
        self._period = period
        return self._tracker.finish()

    def _interval_seconds(self) -> float:
        if self._tracker.is_unsure:
            return self._budget.unsure_interval_seconds
        if "person" in self._classes:
            return self._budget.person_interval_seconds
        return self._budget.calm_interval_seconds

    def _describe(self, tracklets: Iterable[Tracklet]) -> list[Sighting]:
        sightings = []
        for tracklet in tracklets:
            shots = self._gallery.pop(tracklet.track_ids)
            with self._watch.stage("redetect"):
                voted = with_close_up_vote(tracklet, shots, self._networks.detector)
            sighting = self._describer.describe(voted, shots, self._origin)
            if sighting and sighting.object_class in self._classes:
                sightings += self._duplicates.offer(sighting, is_plate_only=tracklet.noise)
        return sightings
