"""The `[models]` section: the user's own networks, for each class group."""

from typing import Literal

from pydantic import Field

from reid_app.config.base import Section, SitePath
from reid_app.records import ClassGroup


class GroupModels(Section):
    detector: SitePath | None = None
    """An Ultralytics checkpoint, in place of the built-in detector."""
    embedder: SitePath | None = None
    """In place of the default: "osnet", "mobilenet", or an ONNX re-identification network."""


class PersonModels(GroupModels):
    pose: Literal["built-in"] | SitePath | None = Field(default=None, union_mode="left_to_right")
    """Finds joints on calibrated cameras: "built-in", or an Ultralytics pose checkpoint."""


class ModelSettings(Section):
    vehicle: GroupModels = GroupModels()
    person: PersonModels = PersonModels()

    def of(self, group: ClassGroup) -> GroupModels:
        return self.person if group == "person" else self.vehicle
