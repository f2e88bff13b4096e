"""`reid plates`"""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reid_app.cli.options import OutputOption, RegionOption, text_output
from reid_app.errors import InputError

if TYPE_CHECKING:
    from reid_app.config.plates import PlateSettings
    from reid_app.records import Box, Plate

app = typer.Typer()


@app.command()
def plates(
    images: Annotated[list[str], typer.Argument(metavar="IMAGE...", help="Photos or plate crops.")],
    region: RegionOption = None,
    site: Annotated[
        Path | None, typer.Option(help="Take the [plates] settings from this site file.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="One JSON line for each image.")] = False,
    output: OutputOption = None,
) -> None:
    """Read the plates in photos or plate crops."""
    from reid_app.plates.engine import PlateEngine
    from reid_app.vision.images import read_image
    from reid_app.vision.runtime import Runtime

    engine = PlateEngine(_settings(site, region), Runtime())
    if output and output.resolve() in {Path(name).resolve() for name in images}:
        raise InputError(f"{output}: the output would replace one of the images")
    unreadable = []
    with text_output(output) as results:
        for name in images:
            try:
                image = read_image(Path(name))
            except InputError as error:  # one bad file does not cost a batch its other results
                unreadable.append(str(error))
                continue
            describe = _as_json if as_json else _as_text
            print(describe(name, engine.read_photo(image)), file=results, flush=True)
        if len(unreadable) == len(images):  # an earlier output stays as it is
            raise InputError("; ".join(unreadable))
    if unreadable:
        raise InputError("; ".join(unreadable))


def _settings(site: Path | None, region: str | None) -> "PlateSettings":
    from pydantic import ValidationError

    from reid_app.config.loading import load_site
    from reid_app.config.plates import PlateSettings

    settings = load_site(site).plates if site else PlateSettings()
    if region is None:
        return settings
    try:
        return PlateSettings.model_validate(settings.model_dump() | {"region": region})
    except ValidationError as error:
        raise InputError(f"--region {region}: {error.errors()[0]['msg']}") from None


def _as_json(name: str, found: "list[tuple[Plate, Box]]") -> str:
    listed = [
        {
            "text": plate.text,
            "confidence": round(plate.confidence or 0, 3),
            "box": [round(edge) for edge in box],
        }
        for plate, box in found
    ]
    return json.dumps({"file": name, "plates": listed})


def _as_text(name: str, found: "list[tuple[Plate, Box]]") -> str:
    listed = ", ".join(f"{plate.text} ({plate.confidence:.2f})" for plate, _ in found)
    return f"{name}: {listed or 'no plate'}"
