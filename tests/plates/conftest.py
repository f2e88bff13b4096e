import pytest

from benchmarks.plates import engine_for


@pytest.fixture(scope="session")
def engine():
    return engine_for("br")
