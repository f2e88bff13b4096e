"""The `[[links]]` sections."""

from typing import Self

from pydantic import Field, model_validator

from reid_app.config.base import Section


class Link(Section):
    """A directed road from one camera to another."""

    from_camera: str = Field(alias="from")
    """Where traffic is seen first."""
    to_camera: str = Field(alias="to")
    """Where it is seen next."""
    min_seconds: float
    """The shortest travel time."""
    max_seconds: float
    """The longest travel time."""
    distance_m: float | None = Field(None, gt=0)
    """The length of the road, which gives speed."""

    @model_validator(mode="after")
    def _window_is_ordered(self) -> Self:
        if self.min_seconds > self.max_seconds:
            raise ValueError(
                f"min_seconds ({self.min_seconds:g}) is over max_seconds ({self.max_seconds:g})"
            )
        return self
