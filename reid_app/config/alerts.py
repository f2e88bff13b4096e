"""The `[alerts]` section."""

from pydantic import Field

from reid_app.config.base import Section


class AlertSettings(Section):
    """When alerts are raised. Speed limits are set on links, and watch lists in the database."""

    clones: bool = True
    """Whether a possible cloned plate raises one."""
    camera_down_seconds: float = Field(default=60, ge=0)
    """How long a camera must be down before that raises one."""
