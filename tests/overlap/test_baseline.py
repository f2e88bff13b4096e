"""Accuracy may not fall below what `python -m benchmarks.overlap --save` last recorded."""

import json

import pytest

from benchmarks.overlap import BASELINE, SETS, with_method
from reid_app.overlap.association import METHODS
from reid_app.pipeline.joining.overlap import associate_views
from reid_app.storage.database import Database

RECORDED = json.loads(BASELINE.read_text(encoding="utf-8"))
TOLERANCE = 3  # in points: a change to the single-camera tracker moves a crossing or two


def test_every_method_on_a_simulated_yard(tmp_path):
    case = SETS["few-looks"](tmp_path / "test.db")
    with Database(tmp_path / "test.db") as database:
        for method in METHODS:
            associate_views(with_method(case.site, method), database)
            assert case.score(database)[0] >= RECORDED["few-looks"][method] - TOLERANCE, method


@pytest.mark.parametrize("name", ["epfl", "shelf"])
def test_a_whole_run_with_the_default_method(real_data, tmp_path, name):
    case = SETS[name](tmp_path / "test.db")
    with Database(tmp_path / "test.db") as database:
        assert case.score(database)[0] >= RECORDED[name]["one_step"] - TOLERANCE
