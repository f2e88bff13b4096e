"""The `[models]` section: the user's own networks, for each class group."""

from reid_app.config.base import Section, SitePath
from reid_app.records import ClassGroup


class GroupModels(Section):
    detector: SitePath | None = None
    """An Ultralytics checkpoint, in place of the built-in detector."""
    embedder: SitePath | None = None
    """An ONNX re-identification network, in place of the built-in appearance features."""


class ModelSettings(Section):
    vehicle: GroupModels = GroupModels()
    person: GroupModels = GroupModels()

    def of(self, group: ClassGroup) -> GroupModels:
        return self.person if group == "person" else self.vehicle
