"""Whole plates read right: `python -m benchmarks.plates [--peers] [--write-baseline]`."""

import argparse
import json
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

import cv2

from benchmarks.plates_data import CROP_SIDE_PX, REGIONS, TRACKS, Case, cases, engine_for
from benchmarks.plates_peers import peers
from reid_app.config.plates import ReaderName, Region
from reid_app.records import Image, Plate
from reid_app.vision.images import read_image

BASELINE = Path(__file__).with_name("plates_baseline.json")
SURE = 0.9


class Contestant(Protocol):
    def read(self, case: Case, images: list[Image]) -> Plate | None:
        """The first choice. `case` gives the data set; its truth is for the scorer."""


@dataclass(frozen=True)
class Ours:
    reader: ReaderName = "ppocr"
    region: Region | None = None  # by default, each set's own

    def read(self, case: Case, images: list[Image]) -> Plate | None:
        engine = engine_for(self.region or REGIONS[case.data_set], self.reader)
        if case.data_set != TRACKS:
            return next((plate for plate, _ in engine.read_photo(images[0])), None)
        vote = engine.vote()
        for image in images:
            readings = (engine.read(image, found) for found in engine.find(image, CROP_SIDE_PX))
            if reading := next(filter(None, readings), None):
                vote.add(reading)
            if vote.settled:
                break
        return vote.result()


def results(contestant: Contestant, data_set: str) -> list[tuple[bool, Plate | None]]:
    """For each case, whether it was read right, and what was read."""
    outcomes = []
    for case in cases(data_set):
        plate = contestant.read(case, [read_image(file) for file in case.files])
        outcomes.append((case.is_right(plate), plate))
    return outcomes


def _report(name: str, contestant: Contestant) -> dict[str, float]:
    started = time.process_time()
    by_set = {data_set: results(contestant, data_set) for data_set in REGIONS}
    counts = {key: (sum(right for right, _ in rows), len(rows)) for key, rows in by_set.items()}
    read = [(right, plate) for rows in by_set.values() for right, plate in rows if plate]
    sure = [right for right, plate in read if (plate.confidence or 0) >= SURE]
    cells = [f"{right}/{total}" for right, total in counts.values()]
    cells += [str(sum(not right for right, _ in read)), f"{sum(sure)}/{len(sure)}"]
    _print_row(name, [*cells, f"{time.process_time() - started:.0f}"])
    return {key: round(right / total, 3) for key, (right, total) in counts.items()}


def _print_row(name: str, cells: list[str]) -> None:
    print(f"{name:20}" + "".join(f"{cell:>14}" for cell in cells), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reader", choices=("ppocr", "easyocr"), default="ppocr")
    parser.add_argument("--region", help="use this region for every set, such as any")
    parser.add_argument("--peers", action="store_true", help="add stock RapidOCR and EasyOCR")
    parser.add_argument("--write-baseline", action="store_true")
    options = parser.parse_args()
    cv2.setNumThreads(1)
    _print_row("", [*REGIONS, "misread", f"right at {SURE}", "CPU s"])
    accuracy = _report(f"reid-app, {options.reader}", Ours(options.reader, options.region))
    if options.write_baseline:
        BASELINE.write_text(json.dumps(accuracy, indent=2) + "\n")
    if options.peers:
        for name, peer in peers():
            _report(name, peer)


if __name__ == "__main__":
    main()
