import shutil

import pytest

from tests.release.released import STORED


@pytest.fixture
def db(tmp_path):
    """The test's own copy of the released database, beside its site files."""
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    return tmp_path / "reid.db"
