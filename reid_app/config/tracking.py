"""The `[tracking]` section, and a camera's zones."""

from typing import Annotated, Literal, Self, TypeAlias, get_args

from pydantic import Field, model_validator

from reid_app.config.base import AnyCase, Point, Section

Part: TypeAlias = Literal[
    "levels",
    "perspective",
    "camera_motion",
    "flow",
    "correlation",
    "colour",
    "network",
    "feature_dropout",
    "feature_bank",
    "miou",
    "shared_boxes",
    "identity_correction",
    "merging",
]
PARTS: tuple[Part, ...] = get_args(Part)
# These cost more time than they gain in accuracy; docs/tracking.md has the figures.
OFF_BY_DEFAULT: tuple[Part, ...] = ("correlation", "network", "shared_boxes")


class Zone(Section):
    kind: Annotated[Literal["entry", "exit", "middle", "ignore"], AnyCase]
    """What objects do here."""
    polygon: tuple[Point, ...] = Field(min_length=3)
    """Corners, in pixels."""

    @model_validator(mode="after")
    def _encloses_something(self) -> Self:
        (x0, y0), *others = self.polygon
        spokes = [(x - x0, y - y0) for x, y in others]
        if all(ax * by == ay * bx for ax, ay in spokes for bx, by in spokes):
            raise ValueError("the polygon's corners lie on one line")
        return self


class TrackingSettings(Section):
    """How detections become tracks."""

    max_hidden_seconds: float = Field(default=5.0, gt=0, le=600)
    """How long a moving object may go unseen in mid-picture and still be one tracklet."""
    max_standing_seconds: float = Field(default=180.0, gt=0, le=86400)
    """The same for one that was standing: parked, or in a queue."""
    enable: tuple[Annotated[Part, AnyCase], ...] = ()
    """Parts of the tracker to turn on."""
    disable: tuple[Annotated[Part, AnyCase], ...] = ()
    """Parts to turn off."""

    @property
    def parts(self) -> frozenset[Part]:
        return frozenset(PARTS).difference(OFF_BY_DEFAULT, self.disable).union(self.enable)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if both := sorted(set(self.enable) & set(self.disable)):
            raise ValueError(f"{both[0]} is in both enable and disable")
        return self
