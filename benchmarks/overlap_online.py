"""The online methods as a live site runs them: `python -m benchmarks.overlap_online`.

Each camera's detections go through its tracker, and every pass goes straight to the association.
Positions are scored as they were first reported. Speed is seconds of recording for each CPU
second, with the trackers and without a detector. `--save` records the baseline.
"""

import argparse
import json
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import numpy as np

from benchmarks import DATA, overlap_sets
from benchmarks.overlap import with_method
from reid_app.camera.in_view import people_in_view
from reid_app.config.loading import load_site
from reid_app.evaluation.metrics import score_tracks
from reid_app.evaluation.tracks import read_aicity
from reid_app.geometry.fitting import calibrations_of
from reid_app.overlap.online import OnlineAssociation
from reid_app.overlap.samples import TICK_SECONDS
from reid_app.records import Detections
from reid_app.sources.mot import read_detections
from reid_app.tracking.tracker import Tracker

BASELINE = Path(__file__).with_name("overlap_online_baseline.json")
METHODS = ("merging", "geometric")


def passes_of(site, detections):
    """Every camera's passes, in order of time. `detections` are by camera and frame."""
    passes, last = [], max(max(by_frame) for by_frame in detections.values())
    for name, camera in site.cameras.items():
        tracker = Tracker(site.tracking, camera.size)
        for frame in range(1, last + 1):
            seconds = (frame - 1) / camera.fps
            found = detections[name].get(frame, Detections.empty())
            passes.append(
                people_in_view(name, seconds, camera.size, tracker.update(frame, seconds, found))
            )
            tracker.pop_finished()
    return sorted(passes, key=lambda one: one.time)


def reported(site, passes):
    """Each position, with the time of the pass that brought it out."""
    association = OnlineAssociation(calibrations_of(site), site.overlap)
    for seen in passes:
        association.add(seen)
        yield from ((seen.time, position) for position in association.advance())


def as_exported(site, positions):
    """In the AI City layout. Each frame shows the tick that is nearest to it."""
    by_tick, rows = defaultdict(list), []
    for one in positions:
        by_tick[one.camera, round(one.time / TICK_SECONDS)].append(one)
    end_seconds = max(one.time for one in positions)
    for number, (name, camera) in enumerate(site.cameras.items(), start=1):
        for frame in range(1, round(end_seconds * camera.fps) + 2):
            for one in by_tick[name, round((frame - 1) / camera.fps / TICK_SECONDS)]:
                sides = np.subtract(one.box[2:], one.box[:2])
                rows.append((number, one.identity, frame, *one.box[:2], *sides, one.x_m, one.y_m))
    return np.array(rows)


def _epfl():
    truth = read_aicity(DATA / "epfl" / "truth.txt")
    site = load_site(DATA / "epfl" / "site.toml")
    return site, lambda rows: score_tracks(truth, overlap_sets.tracks_of(rows)).idf1


def _pets():
    def score(rows):
        return overlap_sets.pets_idf1(DATA, overlap_sets.by_visit(rows[rows[:, 0] == 1]))

    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder) / "site.toml").write_text(overlap_sets.pets_site(DATA))
        return load_site(file), score


SETS = {"epfl": _epfl, "pets": _pets}


def measure(name):
    """By method: IDF1, the longest wait for a report in seconds, and the speed."""
    site, score = SETS[name]()
    detections = {n: read_detections(c.detections, "person") for n, c in site.cameras.items()}
    began = time.process_time()
    passes = passes_of(site, detections)
    tracking_seconds, figures = time.process_time() - began, {}
    for method in METHODS:
        began = time.process_time()
        reports = list(reported(with_method(site, method), passes))
        speed = passes[-1].time / (time.process_time() - began + tracking_seconds)
        idf1 = 100 * score(as_exported(site, [position for _, position in reports]))
        wait_seconds = max(when - position.time for when, position in reports)
        figures[method] = round(idf1, 1), round(wait_seconds, 2), round(speed, 1)
    return figures


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--save", action="store_true")
    is_saved, recorded = parser.parse_args().save, {}
    print("| Set | Method | IDF1 | Longest wait, s | Speed |\n|---|---|---|---|---|")
    for name in SETS:
        figures = measure(name)
        recorded[name] = {method: own[0] for method, own in figures.items()}
        for method, own in figures.items():
            print(f"| {name} | {method} |", " | ".join(map(str, own)), "|", flush=True)
    if is_saved:
        BASELINE.write_text(json.dumps(recorded, indent=2) + "\n", "utf-8")
