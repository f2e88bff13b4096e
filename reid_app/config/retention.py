"""The `[retention]` section."""

from pydantic import Field

from reid_app.config.base import Section


class Retention(Section):
    """How long personal data is kept, from when it was filmed. Without these, for ever."""

    pictures_days: float | None = Field(default=None, ge=0)
    """Pictures, and the appearance vectors made from them, go after this long."""
    records_days: float | None = Field(default=None, gt=0)
    """Sightings, with their matches, decisions and alerts, go after this long."""
    watch_list_days: float | None = Field(default=None, gt=0)
    """A plate leaves its watch list this long after it was last added or imported."""
