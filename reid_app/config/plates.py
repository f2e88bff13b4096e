"""The `[plates]` section."""

from typing import Annotated, Literal, TypeAlias

from reid_app.config.base import AnyCase, Section

Region: TypeAlias = Literal["br", "ar", "eu", "uk", "us", "any"]


class PlateSettings(Section):
    enabled: bool = True
    """Whether to look for plates at all."""
    region: Annotated[Region, AnyCase] = "any"
    """Whose plate formats to expect."""
