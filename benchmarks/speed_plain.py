"""The script that a careful user would write from stock parts, for `benchmarks.speed` to time.

Ultralytics' YOLO26n and ByteTrack follow vehicles on every second frame. On every sixth, a YOLOv8n
plate detector searches each vehicle's crop and RapidOCR's recogniser reads the plate, until three
reads agree. Both detectors are exported to OpenVINO beforehand. Plates up to three edits apart are
paired one to one within the time window. It imports nothing of ours, and stores only the tracks.
"""

import argparse
import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

import cv2
import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidocr import RapidOCR
from scipy.optimize import linear_sum_assignment
from ultralytics import YOLO

COCO_VEHICLES = [2, 3, 5, 7]
DETECT_EVERY_FRAMES = 2
READ_EVERY_FRAMES = 6
MIN_CHARACTERS = 5
AGREEING_READS = 3
MAX_EDITS = 3


@dataclass
class Vehicle:
    boxes: dict[int, list[int]] = field(default_factory=dict)  # by frame
    votes: Counter[str] = field(default_factory=Counter)
    seconds: float = 0.0
    identity: int = 0

    @property
    def plate(self) -> str:
        return max(self.votes, key=self.votes.get, default="")


def follow(video: str, weights: str, read_plate) -> list[Vehicle]:
    fps = cv2.VideoCapture(video).get(cv2.CAP_PROP_FPS)
    results = YOLO(weights, task="detect").track(
        video,
        stream=True,
        tracker="bytetrack.yaml",
        classes=COCO_VEHICLES,
        agnostic_nms=True,
        vid_stride=DETECT_EVERY_FRAMES,
        verbose=False,
    )
    vehicles = defaultdict(Vehicle)
    for step, result in enumerate(results, start=1):
        frame = step * DETECT_EVERY_FRAMES
        if not result.boxes.is_track:
            continue
        for x1, y1, x2, y2, track, *_ in result.boxes.data.clamp(min=0).int().tolist():
            vehicle = vehicles[track]
            vehicle.boxes[frame] = [x1, y1, x2 - x1, y2 - y1]
            vehicle.seconds = np.mean(list(vehicle.boxes)) / fps
            if frame % READ_EVERY_FRAMES or vehicle.votes[vehicle.plate] >= AGREEING_READS:
                continue
            if text := read_plate(result.orig_img[y1:y2, x1:x2]):
                vehicle.votes[text] += 1
    return list(vehicles.values())


def plate_reader(weights: str):
    detector, reader = YOLO(weights, task="detect"), RapidOCR(params={"Global.log_level": "error"})

    def read_plate(vehicle) -> str:
        if not vehicle.size or not (boxes := detector(vehicle, verbose=False)[0].boxes):
            return ""
        x1, y1, x2, y2 = boxes.xyxy[0].int().tolist()
        texts = reader(vehicle[y1:y2, x1:x2], use_det=False, use_cls=False).txts
        text = re.sub("[^A-Z0-9]", "", "".join(texts or ()).upper())
        return text if len(text) >= MIN_CHARACTERS else ""

    return read_plate


def pair(departures: list[Vehicle], arrivals: list[Vehicle], window: list[float]) -> None:
    edits = np.full((len(departures), len(arrivals)), MAX_EDITS + 1)
    for row, column in np.ndindex(edits.shape):
        one, other = departures[row], arrivals[column]
        if one.plate and other.plate and window[0] <= other.seconds - one.seconds <= window[1]:
            edits[row, column] = min(Levenshtein.distance(one.plate, other.plate), MAX_EDITS + 1)
    for row, column in zip(*linear_sum_assignment(edits), strict=True):
        if edits[row, column] <= MAX_EDITS:
            arrivals[column].identity = departures[row].identity


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("videos", nargs="+")
    parser.add_argument("--detector", required=True)
    parser.add_argument("--plate-detector", required=True)
    parser.add_argument("--tracks", required=True, help="the file to write, in AI City format")
    parser.add_argument("--window", nargs=2, type=float, default=[2, 15], metavar="SECONDS")
    options = parser.parse_args()
    read_plate = plate_reader(options.plate_detector)
    cameras = [follow(video, options.detector, read_plate) for video in options.videos]
    numbered = [(number, one) for number, seen in enumerate(cameras, start=1) for one in seen]
    for identity, (_, vehicle) in enumerate(numbered, start=1):
        vehicle.identity = identity
    for departures, arrivals in pairwise(cameras):
        pair(departures, arrivals, options.window)
    rows = [
        [camera, vehicle.identity, frame, *box, -1, -1]
        for camera, vehicle in numbered
        for frame, box in vehicle.boxes.items()
    ]
    np.savetxt(options.tracks, rows, fmt="%d")


if __name__ == "__main__":
    main()
