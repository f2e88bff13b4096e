"""A recorded figure that no test holds can fall unseen."""

import json
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
FILES = sorted((ROOT / "benchmarks").glob("*baseline.json"))


def held_entries(baseline):
    """The test parameters in each `test_*baseline*.py` that imports this file's path."""
    for path in (ROOT / "tests").rglob("test_*baseline*.py"):
        module = import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
        if not any(isinstance(v, Path) and v.resolve() == baseline for v in vars(module).values()):
            continue
        tests = (value for name, value in vars(module).items() if name.startswith("test_"))
        marks = (mark for test in tests for mark in getattr(test, "pytestmark", ()))
        for case in (case for mark in marks if mark.name == "parametrize" for case in mark.args[1]):
            values = getattr(case, "values", case)  # of a `pytest.param`
            yield values[0] if isinstance(values, tuple | list) else values


@pytest.mark.parametrize("baseline", FILES, ids=lambda path: path.name)
def test_every_entry_has_a_test(baseline):
    held = list(held_entries(baseline))
    unheld = [entry for entry in json.loads(baseline.read_text("utf-8")) if entry not in held]
    assert not unheld, "parametrise a test in a test_*baseline*.py over these entries"
