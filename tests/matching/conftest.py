import pytest

from reid_app.storage.database import Database


@pytest.fixture
def database(tmp_path):
    """SQLite alone: these tests are about the matcher, not the storage."""
    with Database(tmp_path / "site.db") as opened:
        yield opened
