import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.plates.formats import Formats
from reid_app.plates.voting import PlateVote, Reading
from tests.plates.scenes import places

BRAZIL = Formats("br")


def vote_of(*weighted_texts):
    vote = PlateVote(BRAZIL)
    for text, weight in weighted_texts:
        vote.add(Reading(text, weight, places(*text)))
    return vote


def test_no_readings_give_no_plate():
    assert vote_of().result() is None
    assert not vote_of().settled


def test_readings_that_are_each_wrong_elsewhere_make_the_right_plate():
    vote = vote_of(("XRT4827", 1), ("KRT4627", 1), ("KRY4827", 1))
    assert vote.result().text == "KRT4827"
    assert not vote.settled


def test_readings_of_different_lengths_are_aligned():
    assert vote_of(("RT4827", 1.1), ("KRT482", 1), ("KRT14827", 1)).result().text == "KRT4827"


def test_one_close_frame_beats_many_far_ones():
    assert vote_of(*[("KRT4627", 0.01)] * 50, ("KRT4827", 0.2)).result().text == "KRT4827"


def test_far_frames_do_not_settle_a_vote():
    assert not vote_of(*[("KRT4627", 0.001)] * 3).settled


def test_lasting_doubt_settles_late_and_stays_in_the_confidence():
    vote, settled = vote_of(), []
    for _ in range(4):
        vote.add(Reading("ORT4827", 1, places({"O": 0.7, "D": 0.3}, *"RT4827")))
        settled.append(vote.settled)
    assert settled == [False, False, False, True]
    assert vote.result().confidence < 0.9


def test_a_dispute_lowers_the_confidence_and_keeps_the_runner_up():
    vote = vote_of(("KRT4827", 1.1), ("KRT4627", 1))
    assert vote.result().confidence < 0.7
    assert vote.result().runners_up[0][0] == "KRT4627"


def test_readings_with_nothing_in_common_give_no_plate():
    assert vote_of(("KRT4827", 1), ("FXP3956", 1)).result() is None


@given(st.permutations([("KRT4827", 3), ("KRT4627", 2), ("RT4827", 1.5), ("XRT4827", 1)]))
def test_neither_order_nor_merging_changes_the_result(readings):
    merged = vote_of(*readings[:2])
    merged.merge(vote_of(*readings[2:]))
    assert merged.result().text == "KRT4827"
    assert merged.result().confidence == pytest.approx(
        vote_of(*sorted(readings)).result().confidence
    )
