"""`reid track`"""

import logging
import re
from pathlib import Path
from typing import Annotated

import typer

from reid_app.cli.options import OutputOption, text_output
from reid_app.errors import InputError

app = typer.Typer()
logger = logging.getLogger(__name__)

_MAX_FPS = 1000


@app.command()
def track(
    detections: Annotated[Path, typer.Option(metavar="DET.txt", help="A MOTChallenge file.")],
    fps: Annotated[float, typer.Option(help="Frames a second.")],
    online: Annotated[
        bool, typer.Option("--online", help="Use no later frame: no merging or interpolation.")
    ] = False,
    object_class: Annotated[
        str | None,
        typer.Option("--class", help="What the boxes hold. Default: person if tall, else car."),
    ] = None,
    size: Annotated[
        str | None,
        typer.Option(metavar="WxH", help="The frame's size, if the boxes are cut at its edges."),
    ] = None,
    output: OutputOption = None,
) -> None:
    """Track ready-made detections: MOTChallenge in and out."""
    from reid_app.config.tracking import TrackingSettings
    from reid_app.records import CLASSES
    from reid_app.sources.mot import read_detections
    from reid_app.tracking.replay import classed_by_shape, track_offline, track_online
    from reid_app.tracking.tracker import Tracker

    if not 0 < fps <= _MAX_FPS:
        raise InputError(f"--fps: {fps:g} is not above 0 and at most {_MAX_FPS}")
    name = next((name for name in CLASSES if name == (object_class or "car").lower()), None)
    if name is None:
        raise InputError(f"--class: {object_class!r} is not one of {', '.join(CLASSES)}")
    if output and output.resolve() == detections.resolve():
        raise InputError(f"{output}: this is the input; write the tracks to another file")
    tracker = Tracker(TrackingSettings(), None if size is None else _parse_size(size))
    by_frame = read_detections(detections, name)
    if object_class is None:
        by_frame = classed_by_shape(by_frame)

    count = 0
    with text_output(output) as file:
        rows = (track_online if online else track_offline)(tracker, by_frame, fps)
        for frame, identity, (left, top, right, bottom), score in rows:
            box = f"{left:.2f},{top:.2f},{right - left:.2f},{bottom - top:.2f}"
            file.write(f"{frame},{identity},{box},{score:.3f},-1,-1,-1\n")
            count = max(count, identity)
    logger.info("%d tracks from %d frames with detections", count, len(by_frame))


def _parse_size(text: str) -> tuple[int, int]:
    if found := re.fullmatch(r"([1-9]\d{0,5}) *[xX,] *([1-9]\d{0,5})", text.strip()):
        return int(found[1]), int(found[2])
    raise InputError(f"--size: {text!r} is not a width and a height, such as 1920x1080")
