import numpy as np
import pytest

from reid_app.sources.timestamps import WallClock


@pytest.mark.parametrize("drift", [-1e-3, 0, 1e-3])
def test_the_wall_clock_removes_jitter_and_follows_drift(drift):
    taken = np.arange(0, 3600, 0.2)
    arrivals = np.maximum.accumulate(taken + np.random.default_rng(0).exponential(0.1, len(taken)))
    clock = WallClock()
    times = [
        clock.time_of(500 + t * (1 + drift), at) for t, at in zip(taken, arrivals, strict=True)
    ]
    assert np.abs(times - taken)[50:].max() < 0.08


@pytest.mark.parametrize("jump", [-1000, 1000])
def test_the_wall_clock_ignores_a_jump(jump):
    clock = WallClock()
    times = [clock.time_of(t + jump * (t >= 5), 100.0 + t) for t in range(10)]
    assert times == pytest.approx(range(100, 110))
