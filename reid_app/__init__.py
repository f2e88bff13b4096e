"""Match vehicles and people across cameras.

The names in `__all__` are the public API, and keep working in every later release. Every
submodule is private and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from reid_app.errors import InputError, ReidError
from reid_app.offline import silence_libraries

if TYPE_CHECKING:
    from reid_app.api import Results, match, run

__all__ = ["InputError", "ReidError", "Results", "match", "run"]

silence_libraries()


def __getattr__(name: str) -> object:
    """Imports the API on first use, so that `reid --help` does not wait for it."""
    if name in __all__:
        return getattr(import_module("reid_app.api"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
