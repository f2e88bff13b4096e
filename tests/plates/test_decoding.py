import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.plates.characters import SYMBOLS, places_from_columns
from reid_app.plates.decoding import decode
from reid_app.plates.formats import Formats
from tests.plates.scenes import places

BRAZIL = Formats("br")


@pytest.mark.parametrize(
    ("region", "seen", "text"),
    [
        ("br", "0KL I235", "OKL1235"),
        ("br", "QQE8F7O", "QQE8F70"),
        ("ar", "AD O54 J1", "AD054JI"),
        ("uk", "0YO9 FEU", "OY09FEU"),
        ("eu", "RK 3O4 A0", "RK304AO"),
        ("us", "6T1X874", "6TIX874"),
    ],
)
def test_a_format_settles_look_alikes(region, seen, text):
    assert decode(places(*seen.replace(" ", "")), Formats(region)).text == text


@pytest.mark.parametrize("text", ["AB123CD", "LB57SXZ", "7CKD935", "WA56663", "ABCD2345", "HELP"])
def test_a_clear_foreign_plate_is_read_as_written(text):
    assert decode(places(*text), BRAZIL).text == text


def test_a_format_drops_an_emblem_and_keeps_a_faint_character():
    assert decode(places(*"KRT", {"8": 0.6, "_": 0.4}, *"4827"), BRAZIL).text == "KRT4827"
    assert decode(places({"K": 0.3, "_": 0.7}, *"RT4827"), BRAZIL).text == "KRT4827"


def test_a_users_pattern_is_a_prior_too():
    seen = places(*"CD", {"S": 0.7, "5": 0.3}, *"X7KK")
    assert decode(seen, BRAZIL).text == "CDSX7KK"
    assert decode(seen, Formats("br", ["CD #@#@@"])).text == "CD5X7KK"


def test_doubt_shows_in_its_own_character_and_in_the_runner_up():
    plate = decode(places("K", {"M": 0.6, "N": 0.4}, *"T4827"), BRAZIL)
    assert plate.text == "KMT4827"
    assert plate.runners_up[0][0] == "KNT4827"
    assert [confidence < 0.9 for confidence in plate.character_confidences] == [0, 1, 0, 0, 0, 0, 0]


@given(st.integers(0, 2**32), st.integers(0, 14))
def test_probabilities_are_consistent(seed, length):
    seen = np.random.default_rng(seed).dirichlet(np.full(len(SYMBOLS), 0.01), length) + 1e-9
    if plate := decode(seen, BRAZIL):
        others = [probability for _, probability in plate.runners_up]
        assert max(others, default=0) <= plate.confidence <= 1 - sum(others) + 1e-6
        assert len(plate.character_confidences) == len(plate.text)
        assert min(plate.character_confidences) >= plate.confidence - 1e-6


def test_columns_merge_unless_a_blank_parts_them():
    columns = np.eye(len(SYMBOLS))[[SYMBOLS.index(symbol) for symbol in "_AA_AB__77"]]
    assert [SYMBOLS[best] for best in places_from_columns(columns).argmax(axis=1)] == list("AAB7")
