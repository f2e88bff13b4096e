"""The `[cameras.NAME]` sections."""

import re
from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import (
    BeforeValidator,
    Field,
    PositiveInt,
    ValidationInfo,
    field_validator,
    model_validator,
)

from reid_app.config.base import AnyCase, Point, Section, SitePath, beside_site_file
from reid_app.config.calibration import CalibrationSettings, Invertible
from reid_app.config.tracking import Zone
from reid_app.records import MOTOR_VEHICLES, ObjectClass

EventFormat: TypeAlias = Literal[
    "hikvision", "dahua", "intelbras", "axis", "platerecognizer", "json"
]

_STREAM_SCHEMES = ("rtsp://", "rtsps://", "http://", "https://")
_MAX_CLOCK_OFFSET_SECONDS = 2e9  # 63 years: enough for a clock that went back to 1970


def is_stream(source: str) -> bool:
    return source.lower().startswith(_STREAM_SCHEMES)


def uses_tls(source: str | None) -> bool:
    return (source or "").lower().startswith(("rtsps://", "https://"))


def _whole_turn(degrees: object) -> object:
    """-90 is 270, and a number may be typed in quotes, as it may for other keys."""
    return int(str(degrees)) % 360 if re.fullmatch(r"-?[0-9]{1,3}", str(degrees)) else degrees


class Camera(Section):
    source: str | None = Field(default=None, min_length=1)
    """A video, a glob or folder of consecutive videos, a folder of frames, or a stream's URL."""
    stills: SitePath | None = None
    """A folder of photos, one or a few of each vehicle."""
    events: Annotated[EventFormat, AnyCase] | None = None
    """The format of the plate events that it posts."""
    token: str | None = Field(default=None, min_length=1, repr=False)
    """The secret in the address to which it posts; `${NAME}` comes from the environment."""
    verify_tls: bool | SitePath = False
    """Whether to check a stream's certificate; or a PEM file of the certificates to trust."""
    detections: SitePath | None = None
    """Ready-made detections in place of video: a MOTChallenge file, or .jsonl keypoints."""
    detections_camera: int | str | None = None
    """Which camera's lines to read, from a keypoint file that holds several."""
    head_detections: SitePath | None = None
    """Heads, as a MOTChallenge file. They vouch for the full bodies in `detections`."""
    visible_detections: SitePath | None = None
    """The visible parts of bodies, likewise."""
    start: datetime | None = None
    """The time of the first frame."""
    clock_offset_seconds: float = Field(
        default=0, ge=-_MAX_CLOCK_OFFSET_SECONDS, le=_MAX_CLOCK_OFFSET_SECONDS
    )
    """Added to every time from this camera, whatever its source."""
    rotate: Annotated[Literal[0, 90, 180, 270], BeforeValidator(_whole_turn)] = 0
    """Degrees to turn its pictures clockwise, after any rotation tag."""
    fps: float | None = Field(default=None, gt=0, le=1000)
    """Frames a second, for sources that carry no timestamps."""
    size: tuple[PositiveInt, PositiveInt] | None = None
    """Width and height of the frames that `detections` came from."""
    view: Annotated[Literal["front", "rear", "side", "both"], AnyCase] | None = None
    """Which end of a vehicle this camera sees."""
    classes: tuple[Annotated[ObjectClass, AnyCase], ...] = Field(
        default=MOTOR_VEHICLES, min_length=1
    )
    """What to follow."""
    zones: dict[str, Zone] = Field(default_factory=dict)
    """Named parts of the picture. With none, the frame's sides are the zones."""
    line: tuple[Point, Point] | None = None
    """The reference line: a sighting's time is when it crosses this."""
    homography: Invertible | None = None
    """From pixels to metres on the site's ground plane."""
    calibration: CalibrationSettings | None = None
    """In place of `homography`: point pairs, a projection matrix, or K, R and t."""

    @property
    def is_calibrated(self) -> bool:
        return self.homography is not None or self.calibration is not None

    @property
    def is_live(self) -> bool:
        return self.source is not None and is_stream(self.source)

    @field_validator("source")
    @classmethod
    def _locate_source(cls, source: str | None, info: ValidationInfo) -> str | None:
        if source is None or is_stream(source):
            return source
        if "://" in source or re.match(r"(?i)(rtsps?|https?):|\$\{", source):
            raise ValueError(f"a stream's URL starts with {' or '.join(_STREAM_SCHEMES)}")
        return str(beside_site_file(Path(source), info))

    @field_validator("stills", mode="before")
    @classmethod
    def _is_folder(cls, folder: object) -> object:
        if isinstance(folder, str) and (not folder.strip() or "://" in folder):
            raise ValueError("give the folder on this machine to which the photos are uploaded")
        return folder

    @model_validator(mode="after")
    def _has_one_input(self) -> Self:
        given = [key for key in ("source", "detections", "stills", "events") if getattr(self, key)]
        if len(given) > 1:
            raise ValueError(f"give {given[0]} or {given[1]}, not both")
        if bool(self.events) != bool(self.token):
            raise ValueError("events need a token" if self.events else "token needs events")
        if self.detections and not (self.fps and self.size):
            raise ValueError("detections need fps and size")
        for key in ("detections_camera", "head_detections", "visible_detections"):
            if getattr(self, key) is not None and not self.detections:
                raise ValueError(f"{key} needs detections")
        if self.homography and self.calibration:
            raise ValueError("give homography or calibration, not both")
        return self

    @model_validator(mode="after")
    def _has_a_certificate_to_check(self) -> Self:
        if self.verify_tls and not uses_tls(self.source):
            raise ValueError("verify_tls needs a source that starts with rtsps:// or https://")
        return self
