"""Accuracy of matching, with learning on and off, and the truth of its probabilities.

`python -m benchmarks.matching` prints the tables; with `--save` it also rewrites the baseline
that tests/matching/test_baseline.py holds the matcher to.
"""

import csv
import json
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf
from pathlib import Path

import numpy as np
from sqlalchemy import select

from benchmarks import DATA
from benchmarks.matching_traffic import Traffic, two_cameras
from models.vehicles.samples import is_held_out
from reid_app.config.loading import load_site
from reid_app.config.site import Site
from reid_app.matching.columns import Decisions, IdPair, Match
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.learning import audit, learn, untaught
from reid_app.matching.link import match_link
from reid_app.pipeline.importing import import_log
from reid_app.pipeline.joining.traffic import load_sighting_columns, traffic_of
from reid_app.sources.logs.options import LogOptions
from reid_app.storage.database import Database
from reid_app.storage.sightings import add_sightings
from reid_app.storage.site import save_site
from reid_app.storage.tables.sightings import sightings

BASELINE = Path(__file__).with_name("matching_baseline.json")
LOGS = ("noisy-plates", "missing-plates")
SIMULATED = {
    "simulated, like views": Traffic(600, 1, unread=0.3, embeddings=True),
    "simulated, opposite views": Traffic(600, 2, unread=0.3, embeddings=True, opposite_views=True),
    "simulated, jam": Traffic(
        600, 3, unread=0.3, embeddings=True, opposite_views=True, jam_seconds=120
    ),
}
_BANDS = (0.15, 0.5, 0.7, 0.85, 0.95, 0.99, 1.001)


@dataclass(frozen=True)
class Case:
    traffic: LinkTraffic
    truth: set[IdPair]
    refs: dict[int, str]  # of the sightings, by id

    def matches(self, *, learning: bool = True) -> list[Match]:
        model = learn(self.traffic, Decisions())[0] if learning else untaught(self.traffic)
        return match_link(self.traffic, model, Decisions())

    def score(self, matches: list[Match]) -> dict[str, float]:
        accepted = {(m.from_id, m.to_id) for m in matches if m.status == "accepted"}
        return scores(accepted, self.truth)

    def lacking_a_plate(self, pairs: Iterable[IdPair]) -> set[IdPair]:
        ends = self.traffic.departures, self.traffic.arrivals
        unread = {i for end in ends for i, p in zip(end.ids, end.plates, strict=True) if p is None}
        return {pair for pair in pairs if not unread.isdisjoint(pair)}

    def with_plates_hidden(self, share: float, seed: int) -> "Case":
        random = np.random.default_rng(seed)
        departures, arrivals = (
            replace(end, plates=np.where(random.random(len(end)) < share, None, end.plates))
            for end in (self.traffic.departures, self.traffic.arrivals)
        )
        return replace(
            self, traffic=replace(self.traffic, departures=departures, arrivals=arrivals)
        )


def scores(accepted: Set[object], true: Set[object]) -> dict[str, float]:
    right = len(accepted & true)
    return {
        "precision": round(right / max(len(accepted), 1), 4),
        "recall": round(right / len(true), 4),
        "f1": round(2 * right / (len(accepted) + len(true)), 4),
    }


def pooled_scores(days: Sequence[Case], *, learning: bool = True) -> dict[str, float]:
    """Over several logs together, counting only pairs in which a plate is missing."""
    accepted, true = set(), set()
    for number, day in enumerate(days):
        matches = day.matches(learning=learning)
        found = ((m.from_id, m.to_id) for m in matches if m.status == "accepted")
        accepted |= {(number, pair) for pair in day.lacking_a_plate(found)}
        true |= {(number, pair) for pair in day.lacking_a_plate(day.truth)}
    return scores(accepted, true)


def held_out_scores(case: Case, *, learning: bool = True) -> dict[str, float]:
    """Of missing-plates, over the departures that the vehicle network was not trained on."""
    matches = [match for match in case.matches(learning=learning) if match.status == "accepted"]
    found = {(match.from_id, match.to_id) for match in matches}
    kept = (
        {pair for pair in each if is_held_out(case.refs[pair[0]])} for each in (found, case.truth)
    )
    return scores(*kept)


def front_rear_days(data: Path) -> list[Case]:
    return [log_case(data / "front-rear" / f"day{number}") for number in (1, 2, 3)]


def log_case(folder: Path) -> Case:
    site = load_site(folder / "site.toml")
    with (folder / "truth.csv").open(encoding="utf-8") as file:
        refs = [(row["from_ref"], row["to_ref"]) for row in csv.DictReader(file)]
    with tempfile.TemporaryDirectory() as scratch, Database(Path(scratch) / "log.db") as database:
        import_log(folder / "sightings.csv", site, database, LogOptions())
        return stored_case(site, database, refs)


def simulated_case(traffic: Traffic) -> Case:
    site, seen = two_cameras(), list(traffic.sightings())
    with tempfile.TemporaryDirectory() as scratch, Database(Path(scratch) / "sim.db") as database:
        with database.writing() as connection:
            save_site(connection, site)
            add_sightings(connection, seen)
        return stored_case(site, database, [(each.ref, each.ref) for each in seen])


def stored_case(site: Site, database: Database, refs: list[tuple[str, str]]) -> Case:
    link = site.links[0]
    cameras = link.from_camera, link.to_camera
    with database.reading() as connection:
        ends = [load_sighting_columns(connection, site, camera, -inf, inf) for camera in cameras]
        rows = connection.execute(select(sightings.c.camera, sightings.c.ref, sightings.c.id))
        ids = {(camera, ref): number for camera, ref, number in rows}
    truth = {(ids.get((cameras[0], a)), ids.get((cameras[1], b))) for a, b in refs}
    truth = {pair for pair in truth if None not in pair}
    return Case(traffic_of(site, link, *ends), truth, {n: ref for (_, ref), n in ids.items()})


def guesses(case: Case) -> Iterator[tuple[float, bool]]:
    """The probability of each appearance match, and whether it is right."""
    for match in case.matches():
        if match.method == "appearance":
            yield match.probability, (match.from_id, match.to_id) in case.truth


def print_calibration(title: str, cases: list[Case]) -> None:
    given, right = np.array([guess for case in cases for guess in guesses(case)]).T
    print(f"\n{title}\n{'given':>12}{'matches':>9}{'mean':>7}{'right':>7}")
    for low, high in pairwise(_BANDS):
        if (band := (given >= low) & (given < high)).any():
            figures = f"{band.sum():9}{given[band].mean():7.3f}{right[band].mean():7.3f}"
            print(f"{low:7.2f}-{high:.2f}{figures}")


def print_learning_curve(title: str, days: Sequence[Case]) -> None:
    print(f"\n{title} with more plates hidden, 5 draws; pairs in which a plate is missing")
    print(f"{'hidden':>7}{'pairs':>7}{'F1 off':>8}{'F1 on':>8}")
    for share in (0, 0.25, 0.5, 0.7, 1.0):
        draws = [day.with_plates_hidden(share, seed) for day in days for seed in range(5)]
        pairs = np.mean([len(learn(draw.traffic, Decisions())[1]) for draw in draws])
        off, on = (pooled_scores(draws, learning=learning)["f1"] for learning in (False, True))
        print(f"{share:7.2f}{pairs:7.0f}{off:8.3f}{on:8.3f}")


def print_self_check(cases: dict[str, Case]) -> None:
    print("\nMatching without plates: expected precision and recall, then the real ones")
    for name, case in cases.items():
        expected, matches = audit(case.traffic, *learn(case.traffic, Decisions())), case.matches()
        by_plate = {(m.from_id, m.to_id) for m in matches if m.method == "plate"}
        rest = replace(case, truth=case.truth - by_plate)
        real = rest.score([match for match in matches if match.method == "appearance"])
        figures = (each[key] for each in (expected, real) for key in ("precision", "recall"))
        print(f"{name:28}" + "".join(f"{figure:8.2f}" for figure in figures))


def main() -> None:
    cases = {name: log_case(DATA / "logs" / name) for name in LOGS}
    cases |= {name: simulated_case(traffic) for name, traffic in SIMULATED.items()}
    days = front_rear_days(DATA)
    results = {"front-rear": [pooled_scores(days, learning=each) for each in (False, True)]}
    for name, case in cases.items():
        results[name] = [case.score(case.matches(learning=each)) for each in (False, True)]
    unseen = [held_out_scores(cases["missing-plates"], learning=each) for each in (False, True)]
    print(f"{'':28}{'F1 off':>8}{'F1 on':>8}{'precision':>11}{'recall':>8}")
    for name, (off, on) in (results | {"missing-plates, held out": unseen}).items():
        print(f"{name:28}{off['f1']:8.3f}{on['f1']:8.3f}{on['precision']:11.3f}{on['recall']:8.3f}")
    print_learning_curve("front-rear", days)
    print_calibration("front-rear", days)
    print_calibration("The simulated roads", [cases[name] for name in SIMULATED])
    del cases["noisy-plates"]
    print_self_check({f"front-rear, day {n + 1}": day for n, day in enumerate(days)} | cases)
    if "--save" in sys.argv:
        learned = {name: on for name, (_, on) in results.items()}
        BASELINE.write_text(json.dumps(learned, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
