import os
import sqlite3
from contextlib import closing
from functools import partial

import pytest
from filelock import FileLock
from hypothesis import settings

import reid_app  # noqa: F401  (stops libraries from calling home before a test imports one)
from benchmarks import DATA
from tests.commands import run_reid

pytest_plugins = ["tests.databases"]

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
    return partial(run_reid, tmp_path)


@pytest.fixture(scope="session")
def demo_road(tmp_path_factory):
    """The folder of a short `reid demo`, made once for all workers. Do not change it.

    It holds front.mp4, rear.mp4, site.toml, truth.txt, vehicles.csv, reid.db and output.txt.
    """
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    folder = shared / "a user's folder" / "reid-demo"
    with FileLock(shared / "reid-demo.lock"):
        if not (folder / "output.txt").exists():
            folder.parent.mkdir(exist_ok=True)
            done = run_reid(folder.parent, "demo", "--seconds", 25, "--seed", 7)
            (folder / "output.txt").write_text(done.stdout)
    return folder


@pytest.fixture
def demo_database(demo_road, tmp_path):
    """The test's own copy of the demo's results."""
    path = tmp_path / "demo.db"
    with closing(sqlite3.connect(demo_road / "reid.db")) as source:
        source.execute("VACUUM INTO ?", [str(path)])
    return path
