import json

import pytest

from reid_app.errors import InputError
from reid_app.evaluation.files import score_files
from reid_app.evaluation.pairs import score_pairs
from tests.commands import run_reid


def aicity(*tracks):
    """Each track is a camera, an identity, and the lane that it drives in."""
    return "".join(
        f"{camera} {identity} {frame} {200 * lane} {10 * frame} 100 80 -1 -1\n"
        for camera, identity, lane in tracks
        for frame in range(1, 6)
    )


ROAD = aicity(*((camera, lane, lane) for camera in (1, 2) for lane in (1, 2, 3)))
MOT = "1,1,0,0,10,10,1,-1,-1,-1\n2,1,0,0,10,10,1,-1,-1,-1\n"
PAIRS = "from_ref,to_ref\na,b\nc,d\ne,f\n"


@pytest.fixture
def score(tmp_path):
    def run(truth, result, **options):
        (tmp_path / "truth.txt").write_text(truth)
        (tmp_path / "result.txt").write_text(result)
        return score_files(tmp_path / "truth.txt", tmp_path / "result.txt", **options)

    return run


def test_identities_must_hold_across_cameras(score):
    figures = score(ROAD, aicity((1, 7, 1), (2, 7, 1), (1, 8, 2), (2, 8, 3), (1, 9, 3), (2, 5, 2)))
    assert figures["idf1"] == pytest.approx(4 / 6)
    assert [figures[f"{kind}_pairs"] for kind in ("correct", "found", "true")] == [1, 2, 3]


def test_tracks_of_unlabelled_objects_count_against_unless_excused(score):
    result = ROAD + aicity((1, 9, 5), (2, 9, 5))
    assert score(ROAD, result)["pair_precision"] == 0.75
    assert score(ROAD, result, labelled_only=True)["hota"] == 1


def test_only_accepted_and_confirmed_matches_count(score):
    result = "Status;From_Ref;To_Ref\naccepted;a;b\nreview;c;d\nconfirmed;e;x\nrejected;e;f\n"
    figures = score(PAIRS, result)
    assert (figures["pair_precision"], figures["pair_f1"]) == (0.5, 0.4)


def test_a_pair_found_twice_is_right_once():
    assert score_pairs(["ab", "ab"], ["ab"]).precision == 0.5


@pytest.mark.parametrize(("truth", "figure"), [(ROAD, "hota"), (MOT, "idf1")])
def test_an_empty_result_scores_nothing(score, truth, figure):
    assert score(truth, "")[figure] == 0


@pytest.mark.parametrize(
    ("truth", "result", "message"),
    [
        ("", MOT, "truth.txt: it holds no boxes"),
        (ROAD, MOT, "result.txt: these are MOTChallenge tracks"),
        (MOT, ROAD, "result.txt: id 1 has more than one box in frame 1"),
        (MOT, MOT.replace(",1,0", ",-1,0"), "result.txt: every id is -1"),
        (PAIRS, MOT, "result.txt: expected the columns from_ref and to_ref"),
        (PAIRS, "from_ref,to_ref,status\na,b,maybe", "line 2: 'maybe' is not a match's status"),
    ],
)
def test_files_that_cannot_be_compared(score, truth, result, message):
    with pytest.raises(InputError, match=message):
        score(truth, result)


def test_the_command(tmp_path):
    (tmp_path / "road.txt").write_text(ROAD)
    arguments = ("eval", "road.txt", "--truth", "road.txt")
    assert json.loads(run_reid(tmp_path, *arguments, "--json").stdout)["pair_f1"] == 1
    assert run_reid(tmp_path, *arguments).stdout.split()[:2] == ["hota", "1.0000"]
    assert "gone.txt" in run_reid(tmp_path, "eval", "gone.txt", *arguments[2:], status=2).stderr
