"""Scores a result file against a truth file, whichever of the three formats they are in."""

from pathlib import Path
from typing import TypeAlias

import numpy as np

from reid_app.errors import InputError
from reid_app.evaluation.matches import has_pairs, read_pairs
from reid_app.evaluation.metrics import TrackScore, score_tracks
from reid_app.evaluation.pairs import PairScore, score_pairs, score_track_pairs
from reid_app.evaluation.tracks import MotTruth, on_labelled_objects, read_aicity, read_mot
from reid_app.sources.mot import MOT_COLUMNS, read_rows

Figures: TypeAlias = dict[str, float | int]

_MIN_AICITY_REPEATS = 1.5  # rows for each pair of values in the first two columns


def score_files(truth: Path, result: Path, *, labelled_only: bool = False) -> Figures:
    if has_pairs(truth) or has_pairs(result):
        true_pairs = read_pairs(truth)
        if not true_pairs:
            raise InputError(f"{truth}: it holds no pairs")
        return _pair_figures(score_pairs(read_pairs(result), true_pairs))

    true_format, our_format = _track_format(truth), _track_format(result)
    if true_format is None:
        raise InputError(f"{truth}: it holds no boxes")
    if true_format == "MOTChallenge":
        true_tracks, ours = MotTruth.read(truth).comparable(read_mot(result))
    elif our_format == "MOTChallenge":
        raise InputError(f"{result}: these are MOTChallenge tracks, but {truth} is AI City")
    else:
        true_tracks, ours = read_aicity(truth), read_aicity(result)
    if labelled_only:
        ours = on_labelled_objects(true_tracks, ours)
    figures = _track_figures(score_tracks(true_tracks, ours))
    if len(np.unique(true_tracks.cameras)) > 1:
        figures |= _pair_figures(score_track_pairs(true_tracks, ours))
    return figures


def _track_format(path: Path) -> str | None:
    """A frame and an id stand together once; a camera and an id, on each of the track's rows."""
    rows = read_rows(path, MOT_COLUMNS)
    if not len(rows):
        return None
    if (rows[:, 1] == -1).all():
        raise InputError(f"{path}: every id is -1; these are detections, not tracks")
    repeats = len(rows) / len(np.unique(rows[:, :2], axis=0))
    return "AI City" if repeats > _MIN_AICITY_REPEATS else "MOTChallenge"


def _track_figures(score: TrackScore) -> Figures:
    return {
        "hota": score.hota,
        "deta": score.detection_accuracy,
        "assa": score.association_accuracy,
        "idf1": score.idf1,
        "mota": score.mota,
        "identity_switches": score.identity_switches,
        "false_boxes": score.our_boxes - score.matched_boxes,
        "missed_boxes": score.true_boxes - score.matched_boxes,
    }


def _pair_figures(score: PairScore) -> Figures:
    return {
        "pair_precision": score.precision,
        "pair_recall": score.recall,
        "pair_f1": score.f1,
        "correct_pairs": score.correct,
        "found_pairs": score.found,
        "true_pairs": score.true,
    }
