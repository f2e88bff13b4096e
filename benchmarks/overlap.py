"""Every method on every set that it can run on: `python -m benchmarks.overlap`.

Each set is run once into a database. Each method then matches from that database, and its export
is scored. Speed is seconds of recording for each CPU second. `--save` records the baseline,
but not of the `other` cuts, which show whether a gain holds beyond the cut that it was made on.
"""

import argparse
import io
import json
import os
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

import reid_app
from benchmarks import DATA, overlap_sets, overlap_video
from benchmarks.overlap_crowd import follow, simulate
from reid_app.config.loading import load_site
from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.evaluation.metrics import score_tracks
from reid_app.evaluation.tracks import read_aicity
from reid_app.overlap.association import METHODS
from reid_app.pipeline.joining.overlap import associate_views
from reid_app.reports.aicity import write_aicity
from reid_app.storage.database import Database
from reid_app.storage.ground import keypoint_rows
from reid_app.storage.sightings import add_sightings
from reid_app.storage.site import save_site

BASELINE = Path(__file__).with_name("overlap_baseline.json")


@dataclass(frozen=True)
class Case:
    site: Site
    seconds: float
    score: Callable[[Database], list[float]]  # percentages


def exported(database):
    text = io.StringIO()
    with database.reading() as connection:
        write_aicity(connection, text)
    return np.loadtxt(text.getvalue().splitlines(), ndmin=2)


def idf1(truth, database) -> float:
    return 100 * score_tracks(truth, overlap_sets.tracks_of(exported(database))).idf1


def store(database, site, sightings):
    with database.writing() as connection:
        save_site(connection, site)
        add_sightings(connection, sightings)


def with_method(site, method):
    return site.model_copy(update={"overlap": site.overlap.model_copy(update={"method": method})})


def _run(site_file, db):
    before = os.times()
    reid_app.run(site_file, db=db)
    if (spent := os.times().children_user - before.children_user) > 1:
        print(f"{db.stem}: the cameras took {spent:.0f} CPU seconds", file=sys.stderr)
    return load_site(site_file)


def _written(db, text):
    db.with_suffix(".toml").write_text(text)
    return db.with_suffix(".toml")


def _by_idf1(truth):
    return lambda database: [idf1(truth, database)]


def _epfl(db):
    truth = read_aicity(DATA / "epfl" / "truth.txt")
    return Case(_run(DATA / "epfl" / "site.toml", db), 118.2, _by_idf1(truth))


def _doubled(db):
    site = load_site(DATA / "epfl" / "site.toml")
    truth, detections = overlap_sets.doubled_epfl(DATA)
    if not db.exists():
        found = [one for name in site.cameras for one in follow(site, name, detections[name], 25)]
        with Database(db) as database:
            store(database, site, found)
    return Case(site, 50, _by_idf1(truth))


def _pets(db):
    def score(database):
        rows = exported(database)
        rows = rows[rows[:, 0] == 1]
        both = (overlap_sets.pets_idf1(DATA, each) for each in (overlap_sets.by_visit(rows), rows))
        return [100 * share for share in both]

    return Case(_run(_written(db, overlap_sets.pets_site(DATA)), db), 795 / 7, score)


def _shelf(db):
    def score(database):
        with database.reading() as connection:
            return [100 * overlap_sets.shelf_share(DATA, keypoint_rows(connection))]

    return Case(_run(_written(db, overlap_sets.shelf_site(DATA)), db), 301 / 25, score)


def _crowd(db, people, seconds, *, embeddings):
    crowd = simulate(people, seconds, seed=1, embeddings=embeddings)
    with Database(db) as database:
        store(database, crowd.site, crowd.sightings)
    return Case(crowd.site, seconds, _by_idf1(crowd.truth))


def _video(db, cut, *, osnet):
    text, truth = overlap_video.stage(DATA, db.with_suffix(""), cut)
    text += '\n[models.person]\nembedder = "osnet"\n' * osnet

    def score(database):
        rows = exported(database)
        if cut.overlaps:
            both = overlap_sets.by_visit(rows), rows
        else:  # with the link's matches, and with each camera on its own
            apart = rows.copy()
            apart[:, 1] = apart[:, 1] * 2 + apart[:, 0]
            both = rows, overlap_sets.by_visit(apart)
        return [100 * score_tracks(truth, overlap_sets.tracks_of(each)).idf1 for each in both]

    return Case(_run(_written(db, text), db), 795 / 7, score)


SETS = {
    "epfl": _epfl,
    "epfl-doubled": _doubled,
    "pets": _pets,
    "shelf": _shelf,
    "crowd": partial(_crowd, people=14, seconds=90, embeddings=False),
    "crowd-looks": partial(_crowd, people=14, seconds=90, embeddings=True),
    "few-looks": partial(_crowd, people=6, seconds=40, embeddings=True),
    **{
        name + "-osnet" * osnet: partial(_video, cut=cut, osnet=osnet)
        for name, cut in overlap_video.CUTS.items()
        for osnet in (False, True)
    },
}


def _measure(case, database, method):
    """The scores, and the table's cell."""
    began = time.process_time()
    try:
        associate_views(with_method(case.site, method), database)
    except InputError:
        return None, "needs pictures"
    speed = case.seconds / (time.process_time() - began)
    scores = [round(score, 1) for score in case.score(database)]
    is_timed = method in METHODS and not case.site.links
    return scores, " / ".join(map(str, scores)) + (f" ({speed:.0f}x)" if is_timed else "")


def main(folder, names, *, save):
    recorded = json.loads(BASELINE.read_text("utf-8")) if BASELINE.exists() else {}
    print("| Set |", " | ".join(["off", *METHODS]), "|\n|---|---" + "|---" * len(METHODS) + "|")
    for name in names:
        case = SETS[name](folder / f"{name}.db")
        methods = ["off"] if case.site.links else ["off", *METHODS]
        with Database(folder / f"{name}.db") as database:
            results = {method: _measure(case, database, method) for method in methods}
        print(f"| {name} |", " | ".join(cell for _, cell in results.values()), "|", flush=True)
        recorded[name] = {method: scores[0] for method, (scores, _) in results.items() if scores}
        if save and not name.startswith("other"):
            BASELINE.write_text(json.dumps(recorded, indent=2) + "\n", "utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=list(SETS), help=", ".join(SETS))
    parser.add_argument("--keep", type=Path, help="a folder for the databases, to reuse them")
    parser.add_argument("--save", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        main((options.keep or Path(scratch)).resolve(), options.sets, save=options.save)
