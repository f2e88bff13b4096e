"""Cuts and joins trajectories."""

from collections.abc import Sequence
from dataclasses import fields, replace
from typing import Any

import numpy as np

from reid_app.records import Ints, Mask, Trajectory

_OF_EMBEDDINGS = ("embedding_frames", "embeddings")
_OF_ROWS = tuple(field.name for field in fields(Trajectory) if field.name not in _OF_EMBEDDINGS)
_UNKNOWN = {"ground_m": np.nan, "keypoints_m": np.nan, "keypoints": 0.0}


def rows_of(path: Trajectory, rows: slice | Ints | Mask) -> Trajectory:
    """Those rows, with the embeddings that were taken in them."""
    columns = {n: c[rows] for n in _OF_ROWS if (c := getattr(path, n)) is not None}
    if path.embeddings is not None and path.embedding_frames is not None:
        kept = np.isin(path.embedding_frames, columns["frames"])
        if kept.any():
            columns |= {
                "embedding_frames": path.embedding_frames[kept],
                "embeddings": path.embeddings[kept],
            }
    return Trajectory(**columns)


def without_embeddings(path: Trajectory) -> Trajectory:
    """A corrected path needs none: its raw track keeps them."""
    return replace(path, embedding_frames=None, embeddings=None)


def joined(parts: Sequence[Trajectory]) -> Trajectory:
    """All the rows, in order of frame. A column that only some parts have is filled as unknown."""
    parts = [part for part in parts if len(part)] or parts[:1]
    order = np.argsort(np.concatenate([part.frames for part in parts]), kind="stable")
    columns: dict[str, Any] = {}
    for name in _OF_ROWS:
        given = [getattr(part, name) for part in parts]
        if (like := next((column for column in given if column is not None), None)) is not None:
            whole = [
                np.full((len(part), *like.shape[1:]), _UNKNOWN[name]) if column is None else column
                for part, column in zip(parts, given, strict=True)
            ]
            columns[name] = np.concatenate(whole)[order]
    if described := [part for part in parts if part.embeddings is not None]:
        columns |= {n: np.concatenate([getattr(p, n) for p in described]) for n in _OF_EMBEDDINGS}
    return Trajectory(**columns)
