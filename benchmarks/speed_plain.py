"""The script that a user would write with the same weights, for `benchmarks.speed` to time.

Every frame goes through the detector and Ultralytics' ByteTrack; every fifth through Ultralytics'
plate detector and EasyOCR. Each library keeps its own defaults and threads.
"""

import shutil
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

import cv2
import numpy as np

from reid_app.records import MOTOR_VEHICLES
from reid_app.vision.detectors import YoloxDetector
from reid_app.vision.runtime import Runtime
from reid_app.vision.weights import fetch

PLATE_EVERY_FRAMES = 5


def main(videos: list[str]) -> None:
    import easyocr
    from ultralytics import YOLO

    detector = YoloxDetector(MOTOR_VEHICLES, Runtime(threads=0), 416)
    plate_finder = YOLO(fetch("plate-boxes"))
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(fetch("easyocr-text"), Path(folder) / "english_g2.pth")
        shutil.copy(fetch("easyocr-lines"), Path(folder) / "craft_mlt_25k.pth")
        options = {"model_storage_directory": folder, "user_network_directory": folder}
        reader = easyocr.Reader(["en"], gpu=False, download_enabled=False, **options)
    for video in videos:
        votes = read_video(video, detector, plate_finder, reader)
        print(video, [texts.most_common(1)[0][0] for texts in votes.values()])


def read_video(video, detector, plate_finder, reader) -> dict[int, Counter[str]]:
    from ultralytics.engine.results import Boxes
    from ultralytics.trackers import BYTETracker
    from ultralytics.utils import ROOT, YAML, IterableSimpleNamespace

    tracker = BYTETracker(
        IterableSimpleNamespace(**YAML.load(ROOT / "cfg/trackers/bytetrack.yaml"))
    )
    capture, votes, number = cv2.VideoCapture(video), defaultdict(Counter), 0
    while (frame := capture.read()[1]) is not None:
        number += 1
        found = detector.detect(frame)
        rows = np.column_stack([found.boxes, found.scores, found.classes])
        tracks = tracker.update(Boxes(rows, frame.shape[:2]), frame)
        if number % PLATE_EVERY_FRAMES or not len(tracks):
            continue
        plates = plate_finder(frame, verbose=False)[0].boxes.xyxy.int().tolist()
        for left, top, right, bottom in plates:
            text = "".join(reader.readtext(frame[top:bottom, left:right], detail=0))
            for x1, y1, x2, y2, track, *_ in tracks:
                if text and x1 <= (left + right) / 2 <= x2 and y1 <= (top + bottom) / 2 <= y2:
                    votes[int(track)][text] += 1
    return votes


if __name__ == "__main__":
    main(sys.argv[1:])
