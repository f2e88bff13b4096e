"""The site file as a whole."""

from pathlib import Path
from typing import Annotated, Literal, Self, TypeAlias
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import Field, ValidationInfo, field_validator, model_validator

from reid_app.config.alerts import AlertSettings
from reid_app.config.base import AnyCase, Section, beside_site_file
from reid_app.config.camera import Camera
from reid_app.config.links import Link
from reid_app.config.models import ModelSettings
from reid_app.config.overlap import OverlapSettings
from reid_app.config.plates import PlateSettings
from reid_app.config.push import Push
from reid_app.config.retention import Retention
from reid_app.config.tracking import TrackingSettings

Preset: TypeAlias = Literal["fast", "balanced", "accurate"]

_SQLITE_PREFIX = "sqlite:///"


class Site(Section):
    """Cameras, the links between them, and where results go."""

    database: str | None = Field(default=None, min_length=1)
    """A SQLAlchemy URL or a file path. The default is reid.db in the current folder."""
    timezone: str = "UTC"
    """For display, and for times given without an offset."""
    device: Annotated[Literal["cpu", "cuda"], AnyCase] = "cpu"
    """Where Ultralytics and torch networks run."""
    preset: Annotated[Preset, AnyCase] = "balanced"
    """How much work to spend on each second of video."""
    plates: PlateSettings = PlateSettings()
    models: ModelSettings = ModelSettings()
    tracking: TrackingSettings = TrackingSettings()
    overlap: OverlapSettings = OverlapSettings()
    retention: Retention = Retention()
    push: Push = Push()
    alerts: AlertSettings = AlertSettings()
    cameras: dict[str, Camera] = Field(min_length=1)
    links: tuple[Link, ...] = ()

    @property
    def zone_info(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    @field_validator("database")
    @classmethod
    def _locate_database(cls, database: str | None, info: ValidationInfo) -> str | None:
        is_from_environment = database is not None and database.startswith("${")
        if (
            database is None
            or is_from_environment
            or "://" in database.removeprefix(_SQLITE_PREFIX)
        ):
            return database
        return str(beside_site_file(Path(database.removeprefix(_SQLITE_PREFIX)), info))

    @field_validator("timezone")
    @classmethod
    def _timezone_exists(cls, name: str) -> str:
        try:
            ZoneInfo(name)
        except (ZoneInfoNotFoundError, ValueError, OSError) as error:
            raise ValueError(f"{name!r} is not a time zone such as America/Sao_Paulo") from error
        return name

    @model_validator(mode="after")
    def _links_join_known_cameras(self) -> Self:
        for link in self.links:
            for name in (link.from_camera, link.to_camera):
                if name not in self.cameras:
                    known = ", ".join(self.cameras)
                    raise ValueError(f"a link names the unknown camera {name!r} (known: {known})")
        return self
