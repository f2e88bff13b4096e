"""Tries a network at reduced precision against float32, on this processor."""

import time
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import cv2
import numpy as np
from numpy.typing import NDArray

from reid_app.records import Floats

Forward: TypeAlias = Callable[[NDArray[Any]], list[Floats]]

# Of an output's length. Sound bf16 gives 0.01 for a detector and 0.33 for MobileNetV2's last layer,
# and the accuracy baselines hold with both.
_MAX_ERROR = 0.5
_MAX_SLOWDOWN = 1.25  # room for the timing's noise, so that a busy moment does not decide
_TIMED_RUNS = 5
_BLOTCH_PX = 16


def is_worthwhile(reduced: Forward, exact: Forward, shape: Sequence[int]) -> bool:
    """Whether `reduced` agrees with `exact`, and is not clearly slower."""
    batch = _blotches(shape)
    errors = [
        np.linalg.norm(ours - true) / max(float(np.linalg.norm(true)), 1e-9)
        for ours, true in zip(reduced(batch), exact(batch), strict=True)
    ]
    if not all(error <= _MAX_ERROR for error in errors):  # an overflow gives NaN
        return False
    runs = [[_seconds(each, batch) for each in (reduced, exact)] for _ in range(_TIMED_RUNS)]
    quickest = np.min(runs, axis=0)
    return bool(quickest[0] <= _MAX_SLOWDOWN * quickest[1])


def _blotches(shape: Sequence[int]) -> Floats:
    """Smooth values from 0 to 1, which stir a network more like a picture than noise does."""
    rows, columns = int(np.prod(shape[:-1])), shape[-1]
    coarse = np.random.default_rng(0).random((rows // _BLOTCH_PX + 1, columns // _BLOTCH_PX + 1))
    return np.asarray(cv2.resize(coarse, (columns, rows)), np.float32).reshape(shape)


def _seconds(network: Forward, batch: Floats) -> float:
    began = time.perf_counter()
    network(batch)
    return time.perf_counter() - began
