"""The `[models]` section: the user's own networks, for each class group."""

from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from reid_app.config.base import Section, SitePath
from reid_app.records import ClassGroup


def _name_in_any_case(choice: Path) -> Path:
    """Papers write "OSNet", so users do. A file's name is left as it is."""
    return choice if choice.suffix or choice.exists() else choice.with_name(choice.name.lower())


class GroupModels(Section):
    detector: SitePath | None = None
    """An Ultralytics checkpoint, in place of the built-in detector."""
    embedder: Annotated[SitePath, AfterValidator(_name_in_any_case)] | None = None
    """In place of the default: "osnet", "mobilenet", or an ONNX re-identification network."""


class PersonModels(GroupModels):
    pose: Literal["built-in"] | SitePath | None = Field(default=None, union_mode="left_to_right")
    """Finds joints on calibrated cameras: "built-in", or an Ultralytics pose checkpoint."""


class ModelSettings(Section):
    vehicle: GroupModels = GroupModels()
    person: PersonModels = PersonModels()

    def of(self, group: ClassGroup) -> GroupModels:
        return self.person if group == "person" else self.vehicle
