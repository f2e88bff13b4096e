import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from reid_app.matching.columns import Pairs
from reid_app.matching.plates import PlateModel
from reid_app.matching.reads import ALPHABET, Reads, close_pairs
from reid_app.matching.rounds import DECISIVE_PLATE
from reid_app.records import Plate

NONE = Pairs.joined([])


def reads(*texts):
    return Reads(np.fromiter((Plate(text) for text in texts), object))


def compare(text, others, model=None):
    model = model or PlateModel.learn(reads(), reads(), NONE)
    pairs = Pairs(np.zeros(len(others), dtype=int), np.arange(len(others)))
    return model.log_ratios(reads(text), reads(*others), pairs)


def test_look_alikes_cost_less_than_other_misreads():
    log_ratios, different = compare("ABC1D23", ["ABC1D23", "A8C1D23", "AXC1D23", "XYZ9876"])
    assert list(log_ratios) == sorted(log_ratios, reverse=True)
    assert list(different) == [False, False, False, True]


def test_a_link_learns_its_own_confusions():
    rows = np.arange(30)
    model = PlateModel.learn(reads(*["QRS7B11"] * 30), reads(*["QRS7X11"] * 30), Pairs(rows, rows))
    assert compare("ABC1D23", ["AXC1D23"], model)[0] > compare("ABC1D23", ["AXC1D23"])[0] + 3


def test_other_scripts_match_themselves():
    assert compare("京N8P8F8", ["京N8P8F8"])[0] > DECISIVE_PLATE


@given(st.text(min_size=1, max_size=20), st.text(min_size=1, max_size=20))
def test_any_two_texts_have_a_finite_log_ratio(one, other):
    assert np.isfinite(compare(one, [other, one])[0]).all()


@given(st.text(ALPHABET, min_size=7, max_size=7), st.sets(st.integers(0, 6), max_size=2))
def test_the_search_finds_any_read_with_two_misreads(text, places):
    misread = "".join("X" if place in places else each for place, each in enumerate(text))
    arrived = np.array([5.0, 50.0])
    found = close_pairs(reads(text), np.zeros(1), reads(misread, text), arrived, (0, 10))
    assert list(found.arrivals) == [0]
