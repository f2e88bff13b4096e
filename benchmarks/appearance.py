"""Class, body, colour and embedding on real pictures: `python -m benchmarks.appearance`.

No vehicle that is scored here was trained on.
"""

import argparse
import csv
import json
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np

from benchmarks import DATA
from models.vehicles.samples import is_held_out, real_pictures
from reid_app.config.models import ModelSettings
from reid_app.records import Floats, Image
from reid_app.vision.descriptions import Description, describe_crops
from reid_app.vision.embedders import FEATURES, Embedder, load_embedder, load_mobilenet
from reid_app.vision.images import read_image
from reid_app.vision.runtime import Runtime

BASELINE = Path(__file__).with_name("appearance_baseline.json")
MAX_COST_RATIO = 2.0


@dataclass(frozen=True, eq=False)
class Case:
    """One sighting. A label is empty where it is not known."""

    crops: list[Image]
    labels: dict[str, str]
    vehicle: str
    camera: str = ""
    day: str = ""  # a vehicle is sought among those of its day


def front_rear() -> list[Case]:
    cases = []
    for folder in sorted((DATA / "front-rear").iterdir()):
        labels = {row["ref"]: row for row in _rows(folder / "attributes.csv")}
        first_refs = {row["to_ref"]: row["from_ref"] for row in _rows(folder / "truth.csv")}
        for row in _rows(folder / "sightings.csv"):
            ref, crops = row["ref"], [read_image(folder / row["image"])]
            vehicle = first_refs.get(ref, ref)
            cases.append(Case(crops, labels[ref], vehicle, row["camera"], folder.name))
    return cases


def rear_rear() -> list[Case]:
    rows = [row for row in real_pictures(DATA) if is_held_out(row["vehicle"])]
    return [
        Case([read_image(Path(row["path"]))], row, row["vehicle"], row["camera"]) for row in rows
    ]


SETS: dict[str, Callable[[], list[Case]]] = {"front-rear": front_rear, "missing-plates": rear_rear}


def scores(embedder: Embedder, cases: Sequence[Case]) -> dict[str, float]:
    found = [describe_crops(embedder, case.crops) for case in cases]
    answers = {
        "class": [each.object_class for each in found],
        "body": [each.body for each in found],
        "colour": [each.appearance.colour for each in found],
    }
    shares = {
        name: np.mean(
            [a == c.labels[name] for a, c in zip(said, cases, strict=True) if c.labels[name]]
        )
        for name, said in answers.items()
    }
    shares["rank-1"] = _rank_1(cases, found)
    return {name: round(float(share), 3) for name, share in shares.items()}


def _rank_1(cases: Sequence[Case], found: Sequence[Description]) -> float:
    """How often the nearest vector at the other camera is the same vehicle's, both ways round."""
    days: dict[str, dict[str, dict[str, Floats]]] = defaultdict(lambda: defaultdict(dict))
    for case, description in zip(cases, found, strict=True):
        days[case.day][case.camera][case.vehicle] = description.appearance.vector[FEATURES]
    hits = []
    for first, second in (cameras.values() for cameras in days.values()):
        both = sorted(first.keys() & second.keys())
        ours, theirs = (_centred([side[vehicle] for vehicle in both]) for side in (first, second))
        hits += [(ours @ theirs.T).argmax(axis) == np.arange(len(both)) for axis in (0, 1)]
    return float(np.concatenate(hits).mean())


def _centred(vectors: list[Floats]) -> Floats:
    centred = vectors - np.mean(vectors, axis=0)
    return centred / np.linalg.norm(centred, axis=1, keepdims=True)


def cpu_ms(embedders: Sequence[Embedder], pictures: Sequence[Image], crops: int) -> Floats:
    """For one sighting. The embedders take turns, so that both meet the same load."""
    totals = np.zeros(len(embedders))
    for batch in np.array_split(np.arange(len(pictures)), 10):
        for number, embedder in enumerate(embedders):
            began = time.process_time()
            for row in batch:
                describe_crops(embedder, [pictures[row]] * crops)
            totals[number] += time.process_time() - began
    return 1000 * totals / len(pictures)


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write-baseline", action="store_true")
    options = parser.parse_args()
    cv2.setNumThreads(1)
    ours = load_embedder("vehicle", ModelSettings(), Runtime())
    stock = load_mobilenet("vehicle", Runtime())
    baseline = {}
    for name, load in SETS.items():
        cases = load()
        baseline[name], peer = scores(ours, cases), scores(stock, cases)
        print(f"{name}, {len(cases)} pictures: {baseline[name]}")
        print(f"  mobilenet alone: colour {peer['colour']}, rank-1 {peer['rank-1']}")
    pictures = [case.crops[0] for case in front_rear()[:100]]
    for crops in (1, 2):
        new, old = cpu_ms([ours, stock], pictures, crops)
        ratio = f"{new / old:.2f} times mobilenet alone (at most {MAX_COST_RATIO})"
        print(f"a sighting of {crops} crops: {new:.1f} ms of CPU, {ratio}")
    if options.write_baseline:
        BASELINE.write_text(json.dumps(baseline, indent=2) + "\n")


if __name__ == "__main__":
    main()
