"""`reid check`"""

import logging
import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reid_app.cli.options import SiteArgument
from reid_app.errors import InputError, ReidError

if TYPE_CHECKING:
    from reid_app.config.site import Site

app = typer.Typer()
log = logging.getLogger(__name__)


@app.command()
def check(
    site_file: SiteArgument,
    output: Annotated[
        Path, typer.Option("--output", "-o", help="The folder for the pictures.")
    ] = Path(),
    trial_seconds: Annotated[
        float | None,
        typer.Option(
            min=0,
            help="The longest that each camera is watched for plates; 0 skips this. "
            "By default, 90 s of a recording and 10 s of a stream.",
        ),
    ] = None,
) -> None:
    """Check a site file, open each source, save a frame with its zones, and try its plates."""
    import cv2

    from reid_app.config.loading import load_site
    from reid_app.pipeline.setup.calibration_check import calibration_pictures, fit_errors
    from reid_app.pipeline.setup.checking import check_cameras, doubts, with_zones
    from reid_app.writing import make_folder, replacing

    site = load_site(site_file)
    checks = list(check_cameras(site))
    frames = {one.name: one.frame for one in checks if one.frame is not None}
    pictures = {
        f"{name}-zones": with_zones(one, site.cameras[name]) for name, one in frames.items()
    }
    pictures |= calibration_pictures(site, frames)
    for one in checks:
        if not one.failed:
            print(f"{one.name}: {one.summary}")
    for name, error in fit_errors(site).items():
        print(f"{name}: {error}")
    for doubt in doubts(site, frames):
        log.warning("%s", doubt)
    make_folder(output)
    for name, picture in pictures.items():
        path = output / (re.sub(r"[^\w-]", "_", name) + ".png")
        with replacing(path) as partial:
            partial.write_bytes(cv2.imencode(".png", picture)[1].tobytes())
        print(f"Wrote {path}")
    if trial_seconds != 0:
        for name in frames:
            _try_plates(site, name, trial_seconds)
    if failures := [f"{one.name}: {one.summary}" for one in checks if one.failed]:
        raise InputError("; ".join(failures))
    print(f"{site_file} is ready to run")


def _try_plates(site: "Site", name: str, max_seconds: float | None) -> None:
    from reid_app.pipeline.setup.trial import reads_plates, try_camera

    if not reads_plates(site, site.cameras[name]):
        return
    try:
        seconds, passed, read = try_camera(site, name, max_seconds)
    except ReidError as error:
        log.warning("camera %s: its plates could not be tried: %s", name, error)
        return
    if passed:
        print(f"{name}: plates were read on {read} of {passed} passing vehicles in {seconds:.0f} s")
    else:
        print(f"{name}: no vehicle was seen to pass in {seconds:.0f} s")
