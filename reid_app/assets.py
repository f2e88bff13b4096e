"""Locates the folders that are loaded by path: inside an installed package, else beside it."""

from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).resolve().parent


def asset_folder(name: Literal["models", "db", "ui"]) -> Path:
    installed = _PACKAGE / name
    return installed if installed.is_dir() else _PACKAGE.parent / name
