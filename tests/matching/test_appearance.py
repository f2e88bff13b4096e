from dataclasses import replace

import numpy as np
import pytest

from benchmarks.matching import simulated_case
from benchmarks.matching_traffic import Traffic
from reid_app.matching.appearance import AppearanceScorer
from reid_app.matching.cohort import Cohort, Normaliser
from reid_app.matching.columns import Decisions, Pairs
from reid_app.matching.comparison import Embeddings, Scorer
from reid_app.matching.learning import learn, untaught
from tests.matching.scenes import Scene, look


@pytest.fixture(scope="module")
def traffic():
    return simulated_case(Traffic(150, 11, unread=0.3, embeddings=True)).traffic


def test_a_cameras_cast_is_allowed_for_before_any_plate_matches(traffic):
    white = untaught(traffic).appearance[0].comparison.paint.expected(np.array([60.0, 0, 0]))
    assert white == pytest.approx([48, 3, 9], abs=4)


def test_a_grid_of_scores_is_that_of_its_pairs(traffic):
    [model] = learn(traffic, Decisions())[0].appearance
    ends = [
        Embeddings.of(e, "simulated", model.width) for e in (traffic.departures, traffic.arrivals)
    ]
    scorer, rows, columns = Scorer(model.comparison, model.spaces, ends), np.arange(3), np.arange(5)
    pairs = Pairs(np.repeat(rows, 5), np.tile(columns, 3))
    assert scorer.grid(rows, columns).reshape(15, -1) == pytest.approx(
        scorer.pairs(pairs), abs=1e-4
    )
    assert AppearanceScorer(model, traffic).compares(pairs).all()


def test_resembling_everything_counts_for_little(traffic):
    table = np.zeros((len(traffic.departures), len(traffic.arrivals)))
    table[70] = table[71, 71] = 3
    present = tuple(np.ones(count, dtype=bool) for count in table.shape)
    cohort = Cohort.learn(traffic, Pairs.joined([]))
    normalised = Normaliser(cohort, traffic, present, lambda r, c: table[np.ix_(r, c)])
    common, singular = normalised(Pairs(np.array([70, 71]), np.array([70, 71])), np.full(2, 3.0))
    assert common < singular - 2


def test_a_grey_night_picture_has_no_colour_to_disagree_with(database):
    scene, by_day = Scene(database), look("red")
    by_night = replace(by_day, vector=np.r_[70, 0, 0, by_day.vector[3:]], colour=None)
    ours = scene.see("up", 0, "ABC1D23", appearance=by_day)
    theirs = scene.see("down", 60, "ABC1D23", appearance=by_night)
    match = scene.match()[ours, theirs]
    assert match.flag is None and match.evidence["weights"]["colour"] == 0
