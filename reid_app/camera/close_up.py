"""Asks the detector about a doubtful vehicle's class once more, on its best crop."""

from collections.abc import Sequence
from dataclasses import replace

import cv2
import numpy as np

from reid_app.camera.gallery import Snapshot
from reid_app.camera.redetection import CLOSE_UP_SIDE
from reid_app.geometry.boxes import iou
from reid_app.records import CLASSES, MOTOR_VEHICLES
from reid_app.tracking.tracklets import Tracklet, shares_of
from reid_app.vision.detectors import Detector
from reid_app.vision.images import PADDING_GREY, resize, scaled_size, size_of

_SURE_SHARE = 0.85  # above this, a close-up almost never changes the class
_CROP_SIDE = 160  # the detector needs room around it
_MIN_CROP_PX = 96  # a smaller one shows no more than the frames did
_SAME_VEHICLE_IOU = 0.5
_TRACK_WEIGHT = 0.3  # of the whole track's vote, against the close-up's score


def with_close_up_vote(
    tracklet: Tracklet, shots: Sequence[Snapshot], detector: Detector
) -> Tracklet:
    is_doubtful = max(tracklet.class_shares.values()) < _SURE_SHARE
    if tracklet.noise or not (shots and is_doubtful and tracklet.object_class in MOTOR_VEHICLES):
        return tracklet
    best = max(shots, key=lambda shot: shot.worth_for_embedding)
    if max(size_of(best.image)) < _MIN_CROP_PX:
        return tracklet
    scale = _CROP_SIDE / max(size_of(best.image))
    crop = resize(best.image, scaled_size(size_of(best.image), scale))
    corner = (CLOSE_UP_SIDE - np.array(size_of(crop))) // 2
    placing = np.column_stack([np.eye(2), corner])
    image = cv2.warpAffine(crop, placing, (CLOSE_UP_SIDE,) * 2, borderValue=(PADDING_GREY,) * 3)
    found = detector.detect(image).shifted(-corner).scaled(1 / scale)
    is_same = iou(found.boxes, np.array([best.box]))[:, 0] >= _SAME_VEHICLE_IOU
    votes = (found.scores * is_same) @ found.shares() * np.isin(CLASSES, MOTOR_VEHICLES)
    votes += [_TRACK_WEIGHT * tracklet.class_shares.get(name, 0) for name in CLASSES]
    return replace(tracklet, object_class=CLASSES[votes.argmax()], class_shares=shares_of(votes))
