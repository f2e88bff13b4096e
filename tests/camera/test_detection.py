"""Where the real detector is spent."""

from copy import copy
from datetime import UTC
from itertools import islice
from pathlib import Path

import numpy as np
import pytest

import reid_app
from reid_app.camera.detection import MotionGatedDetector
from reid_app.camera.networks import Networks
from reid_app.camera.presets import BUDGETS
from reid_app.camera.redetection import Redetector
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.loading import parse_site
from reid_app.geometry.boxes import iou
from reid_app.records import Detections
from reid_app.sources.footage import open_footage


class Metered:
    def __init__(self, detector):
        self.detector, self.pixels = detector, 0

    def detect(self, image):
        self.pixels += image[..., 0].size
        return self.detector.detect(image)


@pytest.fixture
def networks():
    content = {"plates": {"enabled": False}, "cameras": {"a": {}}}
    site = parse_site(content, folder=Path(), origin="")
    return Networks(site, site.cameras["a"], threads=1)


def frames_of(video, start, stop, step):
    return islice(open_footage(str(video), None, UTC).frames(), start, stop, step)


def test_detecting_in_the_changes_finds_the_same_vehicles_for_less(networks, demo_road):
    gates, meters, detector = [], [], networks.detector
    for detects_in_regions in (True, False):
        meters.append(meter := Metered(detector))
        own = copy(networks)
        own.detector, own.detects_in_regions = meter, detects_in_regions
        gates.append(MotionGatedDetector(own, BUDGETS["balanced"], Stopwatch()))
    overlaps = []
    for frame in frames_of(demo_road / "front.mp4", 0, 400, 5):
        in_regions, whole = (gate.detect(frame).detections for gate in gates)
        overlaps += [*iou(whole.boxes[whole.scores > 0.6], in_regions.boxes).max(axis=1, initial=0)]
    assert len(overlaps) > 40 and np.mean(np.array(overlaps) > 0.7) > 0.95
    assert meters[0].pixels < 0.8 * meters[1].pixels


def test_redetection_finds_a_moving_vehicle_that_was_missed_but_not_twice(networks, demo_road):
    truth = np.loadtxt(demo_road / "truth.txt")
    whole = truth[(truth[:, 0] == 1) & (truth[:, 4] > 200) & (truth[:, 4] + truth[:, 6] < 700)]
    number, left, top, width, height = whole[0, 2:7].astype(int)
    (frame,) = frames_of(demo_road / "front.mp4", number - 1, number, 1)
    moving = np.array([[left, top, left + width, top + height]], dtype=float)

    rescued = Redetector(networks.detector, None, 0).search(frame, moving, Detections.empty())
    assert iou(moving, rescued.boxes).max() > 0.7
    assert len(Redetector(networks.detector, None, 0).search(frame, moving, rescued)) == 0


def test_cars_seen_from_above_by_a_camera_that_changes_its_exposure(real_data, tmp_path):
    results = reid_app.run(real_data / "clips" / "overhead.mp4", db=tmp_path / "a.db")
    assert [row["parked"] for row in results.sightings()] == [False] * 4
