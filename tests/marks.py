import pytest


def marked_slow(names, slow):
    """Test parameters, of which those in `slow` are left to `make test-slow`."""
    assert set(slow) <= set(names)
    return [pytest.param(name, marks=[pytest.mark.slow] * (name in slow)) for name in names]
