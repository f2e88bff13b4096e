"""Accuracy may not fall below what `python -m benchmarks.matching --save` last recorded."""

import json

import numpy as np
import pytest

from benchmarks.matching import (
    BASELINE,
    SIMULATED,
    front_rear_days,
    guesses,
    log_case,
    pooled_scores,
    simulated_case,
)

RECORDED = json.loads(BASELINE.read_text(encoding="utf-8"))


def assert_holds(name, case, tolerance):
    for figure, value in case.score(case.matches()).items():
        assert value >= RECORDED[name][figure] - tolerance, figure


@pytest.mark.parametrize("name", SIMULATED)
def test_simulated_roads(name):
    assert_holds(name, simulated_case(SIMULATED[name]), 0.01)


# Networks round differently on other processors, which moves a few doubtful pictures.
@pytest.mark.parametrize(("name", "tolerance"), [("noisy-plates", 0.002), ("missing-plates", 0.02)])
def test_logs(real_data, name, tolerance):
    assert_holds(name, log_case(real_data / "logs" / name), tolerance)


@pytest.mark.parametrize("name", ["front-rear"])
def test_real_fronts_and_rears(real_data, name):
    days = front_rear_days(real_data)
    learned = pooled_scores(days)
    for figure, value in learned.items():
        assert value >= RECORDED[name][figure] - 0.02, figure
    assert learned["f1"] > pooled_scores(days, learning=False)["f1"] + 0.05
    given, right = np.array([guess for day in days for guess in guesses(day)]).T
    for band in (given >= 0.7, given < 0.7):  # within three standard errors
        error = np.sqrt((given[band] * (1 - given[band])).sum())
        assert right[band].sum() == pytest.approx(given[band].sum(), abs=3 * error)
