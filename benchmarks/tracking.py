"""The tracker against stock ones: `python -m benchmarks.tracking [SET...] [--peers] [--ablation]`.

`--save` records the default settings' figures as the baseline that the tests hold.
"""

import argparse
import json
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path

import cv2
import numpy as np

from benchmarks.tracking_data import SETS, Recording, Step
from benchmarks.tracking_peers import PEERS
from reid_app.config.models import ModelSettings
from reid_app.config.tracking import OFF_BY_DEFAULT, PARTS, TrackingSettings
from reid_app.evaluation.metrics import TrackScore, score_tracks
from reid_app.evaluation.pairs import true_objects
from reid_app.evaluation.tracks import MotTruth, Tracks, overlaps
from reid_app.records import Floats
from reid_app.tracking.tracker import Tracker, Tracklet
from reid_app.vision.embedders import Embedder, load_embedder
from reid_app.vision.images import crop
from reid_app.vision.runtime import Runtime

BASELINE = Path(__file__).with_name("tracking_baseline.json")
_NEEDS_NO_PIXELS = ("levels", "perspective", "camera_motion", "miou", "shared_boxes", "merging")
_NEAR_LABEL_IOU = 0.3


@dataclass
class Result:
    """One tracker on one set, in one form of output."""

    scores: list[TrackScore] = field(default_factory=list)
    lost_or_split: int = 0

    def add(self, recording: Recording, rows: list) -> None:
        """Score rows of frame, id, x1, y1, x2, y2, on the frames that the tracker was given."""
        table = np.array(rows, dtype=float).reshape(-1, 6)
        table[:, 4:] -= table[:, 2:4]
        frames = [step.frame for step in recording.steps]
        ours = Tracks.of_one_camera(table[np.isin(table[:, 0], frames)])
        whole, kept = recording.truth, np.isin(recording.truth.tracks.frames, frames)
        given = MotTruth(whole.tracks[kept], whole.counted[kept], whole.distractors[kept])
        truth, ours = given.comparable(ours)
        if recording.partly_labelled:
            ours = _near_labels(truth, ours)
        self.scores.append(score_tracks(truth, ours))
        followers = Counter(true_objects(truth, ours).values())
        self.lost_or_split += sum(followers[i] != 1 for i in set(truth.identities.tolist()))

    def figures(self) -> dict[str, float]:
        total = TrackScore.total(self.scores)
        return {
            "hota": round(100 * total.hota, 1),
            "idf1": round(100 * total.idf1, 1),
            "switches": total.identity_switches,
            "lost_or_split": self.lost_or_split,
        }


def run_ours(
    recordings: list[Recording], settings: TrackingSettings, *, undo_steps: bool = False
) -> tuple[dict[str, Result], float]:
    """Results by form of output, and the processor seconds spent tracking."""
    results: dict[str, Result] = {}
    spent = 0.0
    for recording in recordings:
        tracker, online, tracklets = Tracker(settings, recording.size), [], []
        began = time.process_time()
        for step in recording.steps:
            tracked = tracker.update(*step, partial(_embed, recording, step))
            online += [(step.frame, seen.track_id, *seen.box) for seen in tracked if seen.confirmed]
            tracklets += tracker.pop_finished()
        tracklets += tracker.finish()
        spent += time.process_time() - began
        real = [tracklet for tracklet in tracklets if not tracklet.noise]
        forms = {"online": online, "offline": _rows(real)}
        if undo_steps:
            forms["offline, noise kept"] = _rows(tracklets)
            forms["offline, not interpolated"] = _rows(real, min_score=1e-9)
        for form, rows in forms.items():
            results.setdefault(form, Result()).add(recording, rows)
    return results, spent


def run_peer(recordings: list[Recording], name: str) -> tuple[dict[str, Result], float]:
    result, spent = Result(), 0.0
    for recording in recordings:
        follow, steps = PEERS[name](recording), _with_network_scores(recording)
        began = time.process_time()
        rows = [(step.frame, row[4], *row[:4]) for step in steps for row in follow(step)]
        spent += time.process_time() - began
        result.add(recording, rows)
    return {"online": result}, spent


def _with_network_scores(recording: Recording) -> list[Step]:
    """The peers' default thresholds are meant for the scores as the network gives them."""
    power = 1 / recording.score_power
    return [
        step._replace(detections=replace(step.detections, scores=step.detections.scores**power))
        for step in recording.steps
    ]


def _rows(tracklets: list[Tracklet], min_score: float = 0.0) -> list:
    paths = ((tracklet.track_ids[0], tracklet.trajectory) for tracklet in tracklets)
    return [
        (frame, identity, *box)
        for identity, path in paths
        for frame, box, score in zip(path.frames, path.boxes, path.scores, strict=True)
        if score >= min_score
    ]


def _near_labels(truth: Tracks, ours: Tracks) -> Tracks:
    """CityFlow labels some vehicles, over part of their way: only boxes there can be judged."""
    near = np.zeros(len(ours), dtype=bool)
    for _, rows, overlap in overlaps(truth, ours):
        near[rows] = (overlap > _NEAR_LABEL_IOU).any(axis=0)
    return ours[near]


@cache
def _embedder() -> Embedder:
    return load_embedder("vehicle", ModelSettings(), Runtime())


def _embed(recording: Recording, step: Step, boxes: Floats) -> Floats:
    scaled = boxes * step.image.shape[1] / recording.size[0]
    vectors = np.array([_embedder().describe([crop(step.image, box)]).vector for box in scaled])
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def _contestants(
    recordings: list[Recording], options: argparse.Namespace
) -> Iterator[tuple[str, Callable]]:
    ablate = options.ablation is not None
    yield "default", partial(run_ours, recordings, TrackingSettings(), undo_steps=ablate)
    for name in PEERS if options.peers else ():
        yield name, partial(run_peer, recordings, name)
    has_pixels = recordings[0].steps[0].image is not None
    for part in (options.ablation or (PARTS if has_pixels else _NEEDS_NO_PIXELS)) if ablate else ():
        if part in OFF_BY_DEFAULT:
            yield f"with {part}", partial(run_ours, recordings, TrackingSettings(enable=[part]))
        else:
            yield f"without {part}", partial(run_ours, recordings, TrackingSettings(disable=[part]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", metavar="SET", help=", ".join(SETS))
    parser.add_argument("--ablation", nargs="*", metavar="PART", help="default: every part")
    for flag in ("--peers", "--save"):
        parser.add_argument(flag, action="store_true")
    options = parser.parse_args()
    cv2.setNumThreads(1)
    recorded = json.loads(BASELINE.read_text(encoding="utf-8")) if BASELINE.exists() else {}
    print("set | tracker | output | HOTA | IDF1 | switches | lost or split | ms an update")
    for name in options.sets or SETS:
        recordings = SETS[name]()
        updates = sum(len(recording.steps) for recording in recordings)
        for label, run in _contestants(recordings, options):
            results, spent = run()
            for form, result in results.items():
                cells = [name, label, form, *result.figures().values()]
                print(*cells, f"{1000 * spent / updates:.1f}", sep=" | ", flush=True)
            if label == "default":
                recorded[name] = {form: results[form].figures() for form in ("online", "offline")}
    if options.save:
        BASELINE.write_text(json.dumps(recorded, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
