import os
import subprocess
import sys

import pytest
from hypothesis import settings

import reid_app  # noqa: F401  (stops libraries from calling home before a test imports one)
from benchmarks import DATA

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def real_data():
    """The evaluation sets, which may not be redistributed and so are not in the repository."""
    if not DATA.is_dir():
        pytest.skip("the evaluation data is absent; set REID_DATA to its folder")
    return DATA


@pytest.fixture
def reid(tmp_path):
    """Runs the real command in the test's own folder, and checks its exit status."""

    def run(*arguments, status=0, env=None):
        command = [sys.executable, "-m", "reid_app", *map(str, arguments)]
        environment = {**os.environ, **(env or {})}
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode == status, done.stderr
        return done

    return run
