"""Accuracy may not fall below what `python -m benchmarks.overlap --save` last recorded."""

import json

import pytest

from benchmarks.overlap import BASELINE, SETS, with_method
from benchmarks.overlap_online import BASELINE as ONLINE_BASELINE
from benchmarks.overlap_online import measure
from reid_app.pipeline.joining.overlap import associate_views
from reid_app.storage.database import Database
from tests.marks import marked_slow

RECORDED = json.loads(BASELINE.read_text(encoding="utf-8"))
ONLINE = json.loads(ONLINE_BASELINE.read_text(encoding="utf-8"))
SIMULATED = ("few-looks", "crowd", "crowd-looks")
SLOW = RECORDED.keys() - {"video-gap", "few-looks"}
TOLERANCE = 3  # in points: a change to the single-camera tracker moves a crossing or two


@pytest.mark.parametrize("name", marked_slow(RECORDED, SLOW))
def test_every_method_holds(request, tmp_path, name):
    """The cameras run once, and each method then matches from their database."""
    if name not in SIMULATED:
        request.getfixturevalue("real_data")
    case, fallen = SETS[name](tmp_path / "test.db"), {}
    with Database(tmp_path / "test.db") as database:
        for method, recorded in RECORDED[name].items():
            associate_views(with_method(case.site, method), database)
            if (score := case.score(database)[0]) < recorded - TOLERANCE:
                fallen[method] = f"from {recorded} to {score:.1f}"
    assert not fallen


@pytest.mark.slow
@pytest.mark.parametrize("name", ONLINE)
def test_the_online_methods_hold_and_report_in_time(real_data, name):
    for method, (idf1, wait_seconds, _) in measure(name).items():
        assert idf1 >= ONLINE[name][method] - TOLERANCE, method
        assert wait_seconds < 1.5, method
