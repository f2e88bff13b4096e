"""One-to-one assignment in which staying unpaired is an option."""

import numpy as np
from scipy.optimize import linear_sum_assignment

from reid_app.records import Floats


def assign(costs: Floats, max_cost: float) -> list[tuple[int, int]]:
    """The `(row, column)` pairs that save the most against paying `max_cost` for each.

    Only pairs that cost less than `max_cost` are made, so infinity forbids one. Unlike solving
    first and gating afterwards, a good pair is never given up for two that barely pass.
    """
    allowed = costs < max_cost
    if not allowed.any():
        return []
    rows, columns = linear_sum_assignment(np.where(allowed, costs, max_cost))
    kept = allowed[rows, columns]
    return list(zip(rows[kept].tolist(), columns[kept].tolist(), strict=True))
