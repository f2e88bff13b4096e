import numpy as np

from reid_app.matching.appearance import similarity_to_first
from reid_app.matching.reads import look_alikes, plate_edits, plates_differ
from tests.matching.scenes import look


def test_unread_characters_are_no_difference():
    assert plate_edits("OUG6?57", "OUG6157") == 0
    assert not plates_differ("O????57", "OUG6157")
    assert plates_differ("XYZ9?57", "OUG6157")
    assert set("0O") <= set(look_alikes("O")) and look_alikes("?") == "?"


def test_the_same_body_ranks_first_then_the_same_paint():
    others = [look("blue", 1), look("red", 2), look("red"), look("white", 3)]
    vectors = np.stack([each.vector for each in (look("red"), *others)])
    scores = similarity_to_first(vectors, np.array(["up", "up", "up", "down", "down"]), "test")
    assert list(np.argsort(-scores[1:])[:2]) == [2, 1]
