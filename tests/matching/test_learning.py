from dataclasses import replace

import numpy as np
import pytest

from benchmarks.matching import guesses, simulated_case
from benchmarks.matching_traffic import Traffic
from reid_app.matching.columns import Decisions
from reid_app.matching.learning import audit, learn
from reid_app.matching.link import match_link
from reid_app.matching.model import LinkModel
from reid_app.matching.travel import Neighbours
from tests.matching.scenes import Scene, link

NOBODY = Decisions()


@pytest.fixture(scope="module")
def case():
    return simulated_case(Traffic(400, 11, unread=0.3, embeddings=True, opposite_views=True))


@pytest.fixture(scope="module")
def fitted(case):
    return learn(case.traffic, NOBODY)


def test_learning_beats_the_defaults_and_gains_from_the_first_dozens(case):
    few = case.with_plates_hidden(0.5, seed=0)
    assert len(learn(few.traffic, NOBODY)[1]) < 50
    for each, gain in ((case, 0.15), (few, 0.15)):
        off, on = (each.score(each.matches(learning=flag))["f1"] for flag in (False, True))
        assert on > off + gain


def test_only_plates_and_people_teach(case):
    blind = case.with_plates_hidden(1, seed=0)
    assert len(learn(blind.traffic, NOBODY)[1]) == 0
    assert learn(blind.traffic, Decisions(confirmed=sorted(case.truth)[:30]))[0].pairs == 30


def test_it_learns_two_peaks_the_share_that_arrives_and_the_colour_shift(case, fitted):
    model, _ = fitted
    green, between, red, late = model.travel.overall_log_ratios(np.array([52.0, 76, 92, 200]))
    assert green > red > between + 1 > late
    assert model.priors.arriving_share(case.traffic) == pytest.approx(0.89, abs=0.07)
    white = model.appearance[0].comparison.paint.expected(np.array([88.0, 0, 2]))
    assert white == pytest.approx([70.4, 3, 10.6], abs=2.5)


def test_travel_times_follow_a_jam():
    traffic = simulated_case(Traffic(300, 5, jam_seconds=120)).traffic
    model, known = learn(traffic, NOBODY)
    trials = np.arange(20.0, 240)

    def likeliest(row):
        time, _ = model.travel.log_ratios(
            Neighbours(traffic, known), np.full(len(trials), row), trials
        )
        return trials[time.argmax()]

    assert likeliest(3) < 70 and likeliest(len(traffic.departures) // 2) > 160


def test_traffic_going_the_other_way_is_learned_not_to_arrive(database):
    scene = Scene(database)
    ours = [replace(each, heading_deg=90) for each in Traffic(60, 1).sightings()]
    oncoming = [each for each in Traffic(60, 2).sightings() if each.camera == "up"]
    scene.add(ours + [replace(each, ref=f"x{each.ref}", heading_deg=270) for each in oncoming])
    right, wrong = (scene.see("up", 90, kind="bus", heading_deg=way) for way in (90, 270))
    arrival = scene.see("down", 142, kind="bus", heading_deg=90)
    assert scene.match()[right, arrival].probability > 0.8
    assert (wrong, arrival) not in scene.matches()


def test_probabilities_are_honest(case):
    given, right = np.array(list(guesses(case.with_plates_hidden(0.3, seed=1)))).T
    doubtful = given < 0.97
    assert doubtful.sum() > 50
    assert right[doubtful].mean() == pytest.approx(given[doubtful].mean(), abs=0.1)


def test_the_expected_precision_and_recall_are_near_the_real_ones(case, fitted):
    expected = audit(case.traffic, *fitted)
    found = match_link(case.traffic, fitted[0], NOBODY)
    by_plate = {(match.from_id, match.to_id) for match in found if match.method == "plate"}
    rest = replace(case, truth=case.truth - by_plate)
    real = rest.score([match for match in found if match.method == "appearance"])
    assert expected["precision"] == pytest.approx(real["precision"], abs=0.05)
    # The trial learns from two thirds of the pairs, so it errs on the low side.
    assert -0.17 < expected["recall"] - real["recall"] < 0.05


def test_a_stored_model_matches_as_the_fresh_one_did(case, fitted):
    stored = fitted[0].model_dump(mode="json")
    restored = LinkModel.restored(stored)
    assert match_link(case.traffic, restored, NOBODY) == match_link(case.traffic, fitted[0], NOBODY)
    assert LinkModel.restored({**stored, "version": 2}) is None


def shifted(seconds):
    return [
        replace(each, time=each.time + seconds) if each.camera == "down" else each
        for each in Traffic(80, 4, embeddings=True, unread=0.2).sightings()
    ]


@pytest.mark.parametrize(
    ("road", "offset", "kind", "words"),
    [
        (link(low=2, high=15), 0, "window", "set min_seconds"),
        (link(high=70), 0, "window", "set min_seconds = 20 and"),
        (link(low=52), 0, "window", "and max_seconds = 240"),
        (link("down", "up"), 0, "direction", "swap from and to"),
    ],
)
def test_a_wrong_window_is_noticed_and_the_advice_mends_it(
    database, caplog, road, offset, kind, words
):
    scene = Scene(database, road)
    scene.add(shifted(offset))
    assert not any(
        match.flag == "clone" and match.status == "review" for match in scene.match().values()
    )
    advice = scene.summary()["advice"]
    assert advice["kind"] == kind and words in caplog.text
    scene.set_links({**road, **{key: advice[key] for key in ("min_seconds", "max_seconds")}})
    scene.match()
    assert scene.summary()["advice"] is None and scene.f1() > 0.9


def test_no_look_is_accepted_while_the_clock_is_wrong(database):
    scene = Scene(database)
    scene.add(shifted(-120))
    scene.match()
    assert scene.summary()["advice"] and scene.pairs() == set()


def test_a_misspelt_zone_is_noticed(database, caplog):
    scene = Scene(database, link(exit_zone="est"))
    for seconds in range(3):
        scene.see("up", seconds, exit_zone="east")
    scene.match()
    assert "no sighting has this exit_zone; theirs are east" in caplog.text
