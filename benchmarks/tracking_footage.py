"""The whole camera stage on video: `python -m benchmarks.tracking_footage [SET...] [--save]`.

Frames go through the same decoding, detector passes and tracker as in `reid run`. `--save` records
the default preset's figures as the baseline that the tests hold.
"""

import argparse
import csv
import json
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC
from functools import partial
from pathlib import Path

import cv2
import numpy as np

from benchmarks import DATA
from reid_app.camera.describing import Origin
from reid_app.camera.networks import Networks
from reid_app.camera.pipeline import CameraPipeline
from reid_app.camera.presets import BUDGETS
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.loading import load_site, parse_site
from reid_app.evaluation.metrics import TrackScore, score_tracks
from reid_app.evaluation.pairs import PairScore, true_objects
from reid_app.evaluation.tracks import MotTruth, Tracks, overlaps, read_aicity
from reid_app.records import Sighting
from reid_app.sources.footage import open_footage
from reid_app.sources.video import Decoding
from reid_app.tracking.assignment import assign

BASELINE = Path(__file__).with_name("tracking_footage_baseline.json")
Figures = dict[str, float]

_NEAR_LABEL_IOU = 0.3
_MIN_LABELLED_SHARE = 0.3  # of a track's frames; distant vehicles are partly unlabelled
_MAX_CROSSING_ERROR_SECONDS = 0.5
_RARER_CLASSES = ("truck", "bus", "motorcycle")


def sightings_of(
    video: Path, preset: str = "balanced", *, plates: bool = True, **camera: object
) -> list[Sighting]:
    """Times are seconds from the first frame."""
    content = {"preset": preset, "plates": {"enabled": plates}, "cameras": {"a": camera}}
    site = parse_site(content, folder=Path(), origin="benchmark")
    origin = Origin("a", site.cameras["a"], 0, "")
    footage = open_footage(str(video), origin.settings.fps, UTC)
    networks = Networks(site, origin.settings, threads=1)
    pipeline = CameraPipeline(site, origin, footage.size, networks, Stopwatch())
    frames = footage.frames(Decoding(None, 1, BUDGETS[site.preset].max_frame_gap_seconds))
    return [one for frame in frames for one in pipeline.feed(frame)] + pipeline.finish()


def jamcam(preset: str) -> Figures:
    scores, named = [], []
    for folder in sorted((DATA / "jamcam").iterdir()):
        sightings = sightings_of(folder / "video.mp4", preset)
        truth = read_aicity(folder / "truth.txt")
        ours = _mostly_labelled(truth, tracks_of(sightings))
        scores.append(score_tracks(truth, ours))
        with (folder / "classes.csv").open(encoding="utf-8") as file:
            classes = {int(row["id"]): row["class"] for row in csv.DictReader(file)}
        for (_, row), identity in true_objects(truth, ours).items():
            named.append((classes.get(identity), sightings[row].object_class))
    rarer = [true == ours for true, ours in named if true in _RARER_CLASSES]
    cars = [true == ours for true, ours in named if true == "car"]
    return _track_figures(scores) | {
        "trucks_buses_motorcycles": len(rarer),
        "named_right": _percent(np.mean(rarer)),
        "cars_named_right": _percent(np.mean(cars)),
    }


def crossings(preset: str) -> Figures:
    (camera,) = load_site(DATA / "crossings" / "site.toml").cameras.values()
    sightings = sightings_of(Path(camera.source), preset, line=camera.line)
    ours = np.array([one.time for one in sightings if one.crossing != "none"])
    truth = np.loadtxt(DATA / "crossings" / "truth.csv", skiprows=1)
    # Capped errors, so that as many as possible are paired.
    errors = np.where(np.abs(truth[:, None] - ours) <= _MAX_CROSSING_ERROR_SECONDS, 0.0, np.inf)
    score = PairScore(len(assign(errors, 1)), len(ours), len(truth))
    return {"f1": _percent(score.f1), "right": score.correct, "counted": score.found}


def staged_road(preset: str) -> Figures:
    scores, lost_or_split, extra = [], 0, 0
    both = read_aicity(DATA / "staged-road" / "truth.txt")
    for camera in (1, 2):
        truth = both[both.cameras == camera]
        truth = replace(truth, cameras=np.ones_like(truth.cameras))
        ours = tracks_of(sightings_of(DATA / "staged-road" / f"camera{camera}.mp4", preset))
        scores.append(score_tracks(truth, ours))
        followers = Counter(true_objects(truth, ours).values())
        lost_or_split += sum(followers[one] != 1 for one in set(truth.identities.tolist()))
        extra += followers[None]
    return _track_figures(scores) | {"lost_or_split": lost_or_split, "phantoms": extra}


def people(name: str, preset: str) -> Figures:
    folder = DATA / "people-video"
    ours = tracks_of(sightings_of(folder / f"{name}.mp4", preset, classes=["person"]))
    truth = MotTruth.read(folder / f"{name}.gt.txt")
    return _track_figures([score_tracks(*truth.comparable(ours))])


SETS: dict[str, Callable[[str], Figures]] = {
    "jamcam": jamcam,
    "crossings": crossings,
    "staged-road": staged_road,
    "tud": partial(people, "TUD-Stadtmitte"),
    "pets": partial(people, "PETS09-S2L1"),
}


def tracks_of(sightings: list[Sighting]) -> Tracks:
    """Each identity is a position in `sightings`."""
    rows = [
        (frame, identity, *box[:2], *(box[2:] - box[:2]))
        for identity, one in enumerate(sightings)
        for frame, box in zip(one.trajectory.frames, one.trajectory.boxes, strict=True)
    ]
    return Tracks.of_one_camera(np.reshape(rows, (-1, 6)))


def _mostly_labelled(truth: Tracks, ours: Tracks) -> Tracks:
    near = np.zeros(len(ours))
    for _, rows, overlap in overlaps(truth, ours):
        near[rows] = (overlap >= _NEAR_LABEL_IOU).any(axis=0)
    shares = np.bincount(ours.identities, near) / np.bincount(ours.identities)
    return ours[shares[ours.identities] >= _MIN_LABELLED_SHARE]


def _track_figures(scores: list[TrackScore]) -> Figures:
    total = TrackScore.total(scores)
    return {
        "hota": _percent(total.hota),
        "idf1": _percent(total.idf1),
        "switches": total.identity_switches,
    }


def _percent(share: float) -> float:
    return round(100 * float(share), 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", metavar="SET", help=", ".join(SETS))
    parser.add_argument("--preset", choices=BUDGETS, default="balanced")
    parser.add_argument("--save", action="store_true")
    options = parser.parse_args()
    cv2.setNumThreads(1)
    recorded = json.loads(BASELINE.read_text(encoding="utf-8")) if BASELINE.exists() else {}
    for name in options.sets or SETS:
        began = time.process_time()
        recorded[name] = figures = SETS[name](options.preset)
        cells = ", ".join(f"{key} {value}" for key, value in figures.items())
        print(f"{name}: {cells} ({time.process_time() - began:.0f} processor seconds)", flush=True)
    if options.save and options.preset == "balanced":
        BASELINE.write_text(json.dumps(recorded, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
