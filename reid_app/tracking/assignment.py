"""One-to-one assignment in which staying unpaired is an option."""

import lap  # SciPy's solver takes each camera half a second to import
import numpy as np

from reid_app.records import Floats


def assign(costs: Floats, max_cost: float) -> list[tuple[int, int]]:
    """The `(row, column)` pairs that save the most against paying `max_cost` for each.

    Only pairs that cost less than `max_cost` are made, so infinity forbids one. Unlike solving
    first and gating afterwards, a good pair is never given up for two that barely pass.
    """
    allowed = costs < max_cost
    if not allowed.any():
        return []
    savings = np.where(allowed, costs - max_cost, 0)
    columns = lap.lapjv(savings, extend_cost=True, return_cost=False)[0].tolist()
    return [
        (row, column) for row, column in enumerate(columns) if column >= 0 and allowed[row, column]
    ]
