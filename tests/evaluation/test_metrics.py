import numpy as np
import pytest

from reid_app.evaluation.files import score_files
from reid_app.evaluation.metrics import TrackScore, score_tracks
from reid_app.evaluation.tracks import Tracks

FRAMES = 40
# What TrackEval 1.3.0 gives on `write_sequence(seed)`: HOTA, IDF1, MOTA and identity switches.
TRACKEVAL = {
    0: (0.4349192364, 0.5795918367, 0.4188034188, 18.0),
    1: (0.4017135577, 0.5708582834, 0.3290598291, 10.0),
    2: (0.425860235, 0.5753968254, 0.4188034188, 12.0),
}


def write_sequence(folder, seed):
    """A crowd with distractors and ignored boxes, and a result with every kind of mistake."""
    random = np.random.default_rng(seed)
    starts, speeds = random.uniform(0, 120, (9, 2)), random.normal(0, 2, (9, 2))
    labels = [(1, 1)] * 6 + [(0, 7), (0, 1), (0, 3)]
    names, truth, ours = np.arange(1, 10), [], []
    for frame in range(1, FRAMES + 1):
        if random.random() < 0.2:
            pair = random.choice(9, 2, replace=False)
            names[pair] = names[pair[::-1]] if random.random() < 0.5 else pair + 10 * frame
        for number, (counted, kind) in enumerate(labels):
            box = np.array([*(starts[number] + speeds[number] * frame), 40, 90])
            if frame != 9:
                truth.append((frame, number + 1, *box, counted, kind, 1))
            if frame != 20 and random.random() < 0.85:
                ours.append((frame, names[number], *(box + random.normal(0, 5, 4)), 1, -1, -1, -1))
    for name, rows in (("truth", truth), ("ours", ours)):
        (folder / name / "data").mkdir(parents=True)
        np.savetxt(folder / name / "data" / "seq.txt", rows, fmt="%.5g", delimiter=",")
    return folder / "truth/data/seq.txt", folder / "ours/data/seq.txt"


def our_figures(truth, ours):
    figures = score_files(truth, ours)
    return [figures[name] for name in ("hota", "idf1", "mota", "identity_switches")]


def trackeval_figures(truth, ours):
    trackeval = pytest.importorskip("trackeval", reason="pip install --no-deps trackeval")
    data = trackeval.datasets.MotChallenge2DBox(
        {
            "GT_LOC_FORMAT": str(truth),
            "TRACKERS_FOLDER": str(ours.parents[2]),
            "TRACKERS_TO_EVAL": ["ours"],
            "SKIP_SPLIT_FOL": True,
            "SEQ_INFO": {"seq": FRAMES},
        }
    )
    sequence = data.get_preprocessed_seq_data(data.get_raw_seq_data("ours", "seq"), "pedestrian")
    found = {}
    for metric in (trackeval.metrics.HOTA, trackeval.metrics.Identity, trackeval.metrics.CLEAR):
        found |= metric().eval_sequence(sequence)
    return [found["HOTA"].mean(), found["IDF1"], found["MOTA"], found["IDSW"]]


@pytest.mark.parametrize("seed", TRACKEVAL)
def test_figures_equal_those_recorded_from_trackeval(tmp_path, seed):
    assert our_figures(*write_sequence(tmp_path, seed)) == pytest.approx(TRACKEVAL[seed], abs=1e-9)


def test_figures_equal_trackeval_where_it_is_installed(tmp_path):
    for seed in range(10):
        files = write_sequence(tmp_path / str(seed), seed)
        assert trackeval_figures(*files) == pytest.approx(our_figures(*files), abs=1e-12)


def walk(identities):
    rows = [(frame, identity, 5 * frame, 0, 40, 90) for frame, identity in enumerate(identities)]
    return Tracks.of_one_camera(np.array(rows, dtype=float).reshape(-1, 6))


def test_a_track_split_in_half():
    score = score_tracks(walk([1] * 10), walk([7] * 5 + [8] * 5))
    assert (score.hota, score.idf1, score.mota) == pytest.approx((0.5**0.5, 0.5, 0.9))


def test_sequences_add_up_by_their_boxes():
    perfect, empty = (
        score_tracks(walk([1] * 30), walk([1] * 30)),
        score_tracks(walk([1] * 10), walk([])),
    )
    assert (perfect.hota, empty.hota) == (1, 0)
    assert TrackScore.total([perfect, empty]).mota == 0.75
