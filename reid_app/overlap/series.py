"""Small operations on columns of numbers that run through time."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from reid_app.records import Floats, Ints


def nearest(known: Floats | Ints, wanted: Floats | Ints) -> Ints:
    """For each wanted value, the position of the nearest of the known ones, which are in order."""
    return np.searchsorted(known[:-1] + np.diff(known) / 2, wanted)


def resampled(wanted: Floats | Ints, known: Floats | Ints, columns: Floats) -> Floats:
    """Each column, interpolated linearly, and level beyond its ends."""
    return np.column_stack([np.interp(wanted, known, column) for column in columns.T])


def summed(groups: Ints, values: Floats, count: int) -> Floats:
    """The sum of the rows of `values` in each of `count` groups."""
    flat = values.reshape(len(values), int(np.prod(values.shape[1:])))
    sums = np.column_stack([np.bincount(groups, column, count) for column in flat.T])
    return sums.reshape(count, *values.shape[1:]).astype(np.float64)


def grouped(keys: Ints) -> Iterator[tuple[int, Ints]]:
    """Each distinct key, in order, with the positions that hold it."""
    order = np.argsort(keys, kind="stable")
    distinct, starts = np.unique(keys[order], return_index=True)
    return zip(distinct.tolist(), np.split(order, starts[1:]), strict=False)


def changes(values: Ints) -> Any:
    """Whether each value differs from the one before it."""
    return np.r_[False, np.diff(values) != 0]


def renumbered(*keys: Ints) -> Ints:
    """A number from 0 for each distinct combination of the keys, in their order."""
    numbers = np.zeros(len(keys[0]), dtype=np.int64)
    for key in keys:
        distinct, own = np.unique(key, return_inverse=True)
        numbers = np.unique(numbers * len(distinct) + own, return_inverse=True)[1]
    return numbers


def overlapping(firsts: Ints, lasts: Ints) -> tuple[Ints, Ints]:
    """All pairs of intervals that share a value, each once, the earlier to begin on the left."""
    order = np.argsort(firsts, kind="stable")
    places = np.arange(len(order))
    counts = np.searchsorted(firsts[order], lasts[order], side="right") - places - 1
    left = np.repeat(places, counts)
    right = left + 1 + np.arange(len(left)) - np.repeat(np.cumsum(counts) - counts, counts)
    return order[left], order[right]
