"""Times every page of the dashboard on 1,000,000 simulated sightings.

    python -m benchmarks.dashboard [DATABASE]

DATABASE is one that `benchmarks.big_database` filled; without it, one is made in a temporary
folder. The latest sightings are given pictures and vectors, and the decisions made here are undone.
A corrected plate has the minutes around it matched again, which replaces their simulated matches.
Each figure is the server's time for a whole page, the slowest of three, once its code is loaded.
On PostgreSQL read the wall time: the CPU time leaves out the database server's.
"""

import argparse
import logging
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from sqlalchemy import func, insert, select
from streamlit.testing.v1 import AppTest

from benchmarks.big_database import fill
from reid_app.assets import load_ui
from reid_app.reports.catalogue import REPORTS
from reid_app.review.queues import QUEUES
from reid_app.review.search import SIMILAR_REACH
from reid_app.storage.codecs import pack_vector
from reid_app.storage.database import Database
from reid_app.storage.tables.sightings import appearances, pictures, sightings
from reid_app.vision.images import encode_jpeg

TARGET_SECONDS = 1.0
_VECTOR_LENGTH = 997  # the built-in embedder's
_REPEATS = 3
Step = tuple[str, Callable[[], object]]


def open_page(name: str, **address: object) -> AppTest:
    """The dashboard at one of its pages, not yet run."""
    app = AppTest.from_string(
        f"from reid_app.assets import load_ui\nload_ui('shell').show(first_page={name!r})",
        default_timeout=120,
    )
    app.query_params.update({key: str(value) for key, value in address.items()})
    return app


def _add_embeddings(database: Database) -> int:
    """Returns the id of a sighting in the midst of those that have them."""
    random = np.random.default_rng(0)
    jpeg = encode_jpeg(random.integers(256, size=(180, 240, 3), dtype=np.uint8), 240)  # 30 kB
    with database.writing() as connection:
        last = connection.scalar(select(func.max(sightings.c.id)))
        ids = range(max(last - SIMILAR_REACH, 1), last + 1)
        if not connection.scalar(select(func.count()).select_from(appearances)):
            vectors = map(pack_vector, random.normal(size=(len(ids), _VECTOR_LENGTH)))
            embedded = zip(ids, vectors, strict=True)
            rows = [{"sighting_id": each, "model": "random", "vector": v} for each, v in embedded]
            connection.execute(insert(appearances), rows)
            rows = [{"sighting_id": each, "kind": "object", "jpeg": jpeg} for each in ids]
            connection.execute(insert(pictures), rows)
    return ids[len(ids) // 2]


def _steps(sighting_id: int, plate: str) -> Iterator[Step]:
    def page(name: str, state: dict | None = None, **address: object) -> Callable[[], AppTest]:
        app = open_page(name, **address)

        def run() -> AppTest:
            for key, value in (state or {}).items():
                app.session_state[key] = value
            return app.run()

        return run

    yield "Overview", page("overview")
    filters = {
        "all": {},
        "unmatched": {"pairs-statuses": ["unmatched"]},
        "absent status": {"pairs-statuses": ["rejected"]},
        "absent method": {"pairs-methods": ["manual"]},
        "absent class": {"pairs-classes": ["person"]},
    }
    for name, state in filters.items():
        yield f"Pairs: {name}", page("pairs", state)
    for queue in (*QUEUES, "log"):
        yield f"Review: {queue}", page("review", {"queue": queue})
    review = page("review")()
    for label in ("Confirm", "Undo", "Save", "Undo"):  # Save corrects a plate, and matches again
        yield f"Review: {label}", lambda label=label: _click(review, label)
    searches = {
        "newest": {},
        "whole plate": {"plate": plate},
        "three characters": {"plate": plate[2:5]},
        "one character": {"plate": "0"},
        "absent plate": {"plate": "00000000"},
        "camera, kind and colour": {
            "search-cameras": ["rear"],
            "search-classes": ["bus"],
            "search-colours": ["blue"],
        },
        "absent colour": {"search-colours": ["purple"]},
        "absent kind, both cameras": {
            "search-cameras": ["front", "rear"],
            "search-classes": ["person"],
        },
        "one character, absent colour": {"plate": "0", "search-colours": ["purple"]},
    }
    for name, state in searches.items():
        yield f"Search: {name}", page("search", state)
    yield "Find similar", page("similar", sighting=sighting_id)
    absent = {"similar-colours": ["purple"]}
    yield "Find similar: absent colour", page("similar", absent, sighting=sighting_id)
    yield "Journey", page("journey", sighting=sighting_id)
    for report in REPORTS:
        yield f"Reports: {report}", page("reports", {"report": report})
    yield "Map", page("map")
    yield "Set-up", page("setup")
    yield "Set-up: what is stored", page("setup", {"stored-box": True})


def _click(app: AppTest, label: str) -> AppTest:
    return next(button for button in app.button if button.label == label).click().run()


def _timed(step: Callable[[], AppTest]) -> tuple[float, float]:
    wall, cpu = time.perf_counter(), time.process_time()
    app = step()
    if app.exception:
        raise SystemExit(app.exception[0].message)
    return time.perf_counter() - wall, time.process_time() - cpu


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("database", nargs="?")
    logging.disable(logging.WARNING)  # Streamlit warns at each use of a page outside its server
    given = parser.parse_args().database
    with tempfile.TemporaryDirectory() as folder:
        with Database(given or Path(folder, "big.db"), create=not given) as database:
            if not given:
                fill(database)
            sighting_id = _add_embeddings(database)
            with database.reading() as connection:
                plate = connection.scalar(select(func.max(sightings.c.plate)))
        workspace = load_ui("workspace").Workspace
        workspace.current = workspace(database.location, Path(folder, "site.toml"), [Path(folder)])
        print(f"{'Page':40}{'wall s':>8}{'CPU s':>8}{'CPU / target':>14}")
        for name, step in _steps(sighting_id, plate):
            _timed(step)
            wall, cpu = np.max([_timed(step) for _ in range(_REPEATS)], axis=0)
            print(f"{name:40}{wall:8.2f}{cpu:8.2f}{cpu / TARGET_SECONDS:14.2f}", flush=True)
        workspace.current.database().close()


if __name__ == "__main__":
    main()
