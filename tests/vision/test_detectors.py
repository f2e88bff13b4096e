import cv2
import numpy as np
import pytest

from reid_app.config.models import ModelSettings
from reid_app.geometry.boxes import iou
from reid_app.records import JOINTS, MOTOR_VEHICLES, Detections
from reid_app.vision.detectors import Mirrored, load_detector
from reid_app.vision.runtime import Runtime


def test_the_mirror_image_gives_the_same_vehicle(road_picture):
    detector = load_detector(MOTOR_VEHICLES, ModelSettings(), Runtime(), 416)
    plain, mirrored = detector.detect(road_picture), Mirrored(detector).detect(road_picture)
    assert plain.scores[0] > 0.6
    assert iou(plain.boxes[:1], mirrored.boxes).max() > 0.85


def test_a_mirrored_left_hand_is_still_a_left_hand():
    class BrightestIsTheRightWrist:
        def detect(self, image):
            keypoints = np.zeros((1, len(JOINTS), 3))
            keypoints[0, JOINTS.index("right_wrist")] = *cv2.minMaxLoc(image)[3], 1
            return Detections(np.array([[0.0, 0, 9, 9]]), np.ones(1), np.zeros(1, int), keypoints)

    image = np.zeros((40, 100), np.uint8)
    image[5, 20] = 255
    (keypoints,) = Mirrored(BrightestIsTheRightWrist()).detect(image).keypoints
    assert keypoints[JOINTS.index("left_wrist")] == pytest.approx((20, 5, 1), abs=1)
