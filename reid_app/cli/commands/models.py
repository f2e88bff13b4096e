"""`reid models`"""

from enum import StrEnum
from typing import Annotated

import typer

from reid_app.errors import InputError

app = typer.Typer()

_RETIRED = ("ppocr-lines", "easyocr-lines")  # release 1.0 listed them, so scripts may name them


class Action(StrEnum):
    LIST = "list"
    FETCH = "fetch"
    VERIFY = "verify"


@app.command()
def models(
    action: Annotated[Action, typer.Argument()] = Action.LIST,
    names: Annotated[list[str] | None, typer.Argument(help="Default: all of them.")] = None,
) -> None:
    """List, fetch or verify the pretrained weights."""
    from reid_app.vision.weights import fetch, manifest, models_folder

    names = names or list(manifest())
    if unknown := [name for name in names if name not in (*manifest(), *_RETIRED)]:
        raise InputError(f"no model named {unknown[0]!r} (known: {', '.join(manifest())})")
    print(f"Folder: {models_folder()}")
    damaged = []
    for name in names:
        if name in _RETIRED:
            print(f"{name:15}no longer needed")
            continue
        weights = manifest()[name]
        if action is Action.FETCH:
            fetch(weights.name)
        state = "cached" if weights.path.exists() else "not fetched"
        if action is Action.VERIFY and weights.path.exists():
            state = "verified" if weights.is_intact() else "damaged"
        if state == "damaged":
            damaged.append(str(weights.path))
        restriction = f" ({weights.restriction})" if weights.restriction else ""
        print(f"{weights.name:15}{state:13}{weights.licence:12}{weights.title}{restriction}")
    if damaged:
        raise InputError(f"{', '.join(damaged)}: wrong SHA-256; `reid models fetch` replaces it")
