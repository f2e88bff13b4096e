import os
import subprocess
import sys
import zipfile
from pathlib import Path

import reid_app

ROOT = Path(__file__).resolve().parents[1]


def test_the_public_api_is_small():
    assert reid_app.__all__ == ["InputError", "ReidError", "Results", "match", "run"]
    assert all(getattr(reid_app, name).__doc__ for name in reid_app.__all__)


def test_help_imports_nothing_heavy(reid):
    imported = reid("--help", env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr.split()
    assert "typer" in imported
    assert not {"numpy", "cv2", "sqlalchemy", "pydantic", "av", "torch"} & set(imported)


def test_the_wheel_is_one_package_that_carries_its_own_files(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    assert [path.name for path in (tmp_path / "site").iterdir() if not path.suffix] == ["reid_app"]
    script = (
        "from reid_app.assets import asset_folder\n"
        "from reid_app.storage.database import Database\n"
        "from reid_app.vision.weights import manifest\n"
        "Database('a.db'), manifest()\n"
        "print(asset_folder('ui') / 'app.py')"
    )
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        check=True,
    )
    page = Path(done.stdout.decode().strip())
    assert page.is_file()
    assert page.is_relative_to(tmp_path)
