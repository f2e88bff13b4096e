"""The `[[links]]` sections."""

from collections import Counter
from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Field, TypeAdapter, ValidationError, model_validator

from reid_app.config.base import AnyCase, Section

KMH_PER_METRE_A_SECOND = 3.6

Direction: TypeAlias = Literal["right", "down", "left", "up"]
_Zones = Annotated[tuple[str, ...], BeforeValidator(lambda v: (v,) if isinstance(v, str) else v)]
_Seconds = Annotated[float, Field(ge=-2e9, le=2e9)]  # even a clock stuck in 1970 fits
_POSITIVE: TypeAdapter[float] = TypeAdapter(Annotated[float, Field(gt=0, allow_inf_nan=False)])


class Link(Section):
    """A directed road from one camera to another."""

    from_camera: str = Field(alias="from")
    """Where traffic is seen first."""
    to_camera: str = Field(alias="to")
    """Where it is seen next."""
    min_seconds: _Seconds
    """The shortest travel time. Below zero for cameras on one pole."""
    max_seconds: _Seconds
    """The longest travel time."""
    distance_m: float | None = Field(default=None, gt=0)
    """The length of the road, which gives speed."""
    min_kmh: float | None = Field(default=None, gt=0, exclude=True)
    """With `distance_m`, in place of `max_seconds`."""
    max_kmh: float | None = Field(default=None, gt=0, exclude=True)
    """With `distance_m`, in place of `min_seconds`."""
    speed_limit_kmh: float | None = Field(default=None, gt=0)
    """With `distance_m`: a match that is faster than this raises an alert."""
    exit_zone: _Zones = ()
    """The zone or zones by which this link's traffic leaves the first camera."""
    entry_zone: _Zones = ()
    """The zone or zones by which it enters the second."""
    from_direction: Annotated[Direction, AnyCase] | None = None
    """Which way it moves in the first camera's picture."""
    to_direction: Annotated[Direction, AnyCase] | None = None
    """Which way it moves in the second's."""

    @model_validator(mode="before")
    @classmethod
    def _window_from_speeds(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        for speed, seconds in (("max_kmh", "min_seconds"), ("min_kmh", "max_seconds")):
            if given.get(speed) is None:
                continue
            if seconds in given:
                raise ValueError(f"give {seconds} or {speed}, not both")
            try:
                metres, kmh = (
                    _POSITIVE.validate_python(given.get(key)) for key in ("distance_m", speed)
                )
            except ValidationError:
                raise ValueError(f"{speed} needs distance_m, and both must be over 0") from None
            given = {**given, seconds: metres / kmh * KMH_PER_METRE_A_SECOND}
        return given

    @model_validator(mode="after")
    def _window_is_ordered(self) -> Self:
        if self.min_kmh and self.max_kmh and self.min_kmh > self.max_kmh:
            raise ValueError(f"min_kmh ({self.min_kmh:g}) is over max_kmh ({self.max_kmh:g})")
        if self.min_seconds > self.max_seconds:
            raise ValueError(
                f"min_seconds ({self.min_seconds:g}) is over max_seconds ({self.max_seconds:g})"
            )
        return self

    @model_validator(mode="after")
    def _speed_can_be_measured(self) -> Self:
        if self.speed_limit_kmh and not self.distance_m:
            raise ValueError("speed_limit_kmh needs distance_m")
        return self


def named_links(links: Sequence[Link]) -> dict[str, Link]:
    """Links by the names that they are stored under, such as `front -> rear`."""
    seen: Counter[str] = Counter()
    named = {}
    for link in links:
        name = f"{link.from_camera} -> {link.to_camera}"
        seen[name] += 1
        named[name if seen[name] == 1 else f"{name} ({seen[name]})"] = link
    return named


def speed_kmh(distance_m: float | None, travel_seconds: float) -> float | None:
    if distance_m is None or travel_seconds <= 0:
        return None
    return round(distance_m / travel_seconds * KMH_PER_METRE_A_SECOND, 1)
