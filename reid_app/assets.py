"""Locates the folders that are loaded by path: inside an installed package, else beside it."""

import sys
from importlib import import_module, util
from pathlib import Path
from typing import Any, Literal

_PACKAGE = Path(__file__).resolve().parent
_UI_PACKAGE = "reid_app.ui"


def asset_folder(name: Literal["models", "db", "ui"]) -> Path:
    installed = _PACKAGE / name
    return installed if installed.is_dir() else _PACKAGE.parent / name


def load_ui(module: str) -> Any:
    """A module of `ui/`, which has the same name in a checkout as in an install."""
    if _UI_PACKAGE not in sys.modules:
        spec = util.spec_from_file_location(_UI_PACKAGE, asset_folder("ui") / "__init__.py")
        assert spec
        sys.modules[_UI_PACKAGE] = util.module_from_spec(spec)
    return import_module(f"{_UI_PACKAGE}.{module}")
